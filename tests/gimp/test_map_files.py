# SPDX-License-Identifier: LGPL-3.0-or-later
"""Depth maps as they come in files: each must blur as the plain grey one does."""
import re
import struct
import zlib

import numpy as np
import pytest
from PIL import Image

from gimp_images import REPLACE_MODE
from gimp_process import SOURCE_DIR, run_command
from pictures import (difference, flat, load_rgb, only_gimp3, photo, run_gegl, sample, save_png,
                      wide_gamut_profile)

LENS = {"radius": 12, "focus": 0.25}
SCALES = re.findall(r'\{ "(\w+)", \{(.*?)\}',
                    (SOURCE_DIR / "src/depth/maps/color-scales.inc").read_text(), re.S)
SAMPLES = {
    "turbo.png": {"invert_depth": True},
    "spectral.png": {"invert_depth": True},
    "metres.exr": {},
    "infinite-sky.exr": {},
    "millimetres.png": {"depth_encoding": "distance"},
    "zero-to-one.exr": {"depth_encoding": "linear"},
    "narrow.png": {"stretch_depth": True},
    "gamma-1.png": {},
    "sideways.png": {},
}


def scene():
    """A photo of a box on a floor, and its depth."""
    picture = photo(240, 160) / 2
    picture[30:100, 40:110] += 0.5
    depth = np.linspace(1, 0, 160)[:, None].repeat(240, 1)
    depth[30:100, 40:110] = 0.25
    return picture, depth


def save_16_bits(path, levels, gamma=None):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    rows = b"".join(b"\0" + row.tobytes() for row in np.rint(levels).astype(">u2"))
    path.write_bytes(b"\x89PNG\r\n\x1a\n"
                     + chunk(b"IHDR", struct.pack(">IIB4x", *levels.shape[::-1], 16))
                     + (chunk(b"gAMA", struct.pack(">I", round(gamma * 1e5))) if gamma else b"")
                     + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))
    return path


def by_procedure(gimp, picture, depth_map, **settings):
    layer = gimp.load(picture)[1]
    gimp.blur(layer, gimp.load(depth_map)[1], **LENS | settings)
    return gimp.read(layer, perceptual=True)


def as_text(settings):
    return [f"{name.replace('_', '-')}={str(value).lower()}" for name, value in (LENS | settings).items()]


def by_operation(gimp, picture, depth_map, **settings):
    result = gimp.folder / "depth-of-field.png"
    result.unlink(missing_ok=True)
    run_gegl(gimp.env, picture, "-o", result, "--", "lensblur:depth-of-field", *as_text(settings),
             "aux=[", "load", f"path={depth_map}", "]")
    return load_rgb(result)


def share_off(a, b) -> float:
    """Of pixels, by over 10 levels."""
    return float((np.abs(a - b).max(2) > 10 / 255).mean())


@pytest.fixture(scope="module")
def picture(tmp_path_factory):
    return save_png(tmp_path_factory.mktemp("scene") / "photo.png", scene()[0])


@pytest.fixture(scope="module")
def right(gimp, picture):
    result = by_procedure(gimp, picture, save_16_bits(picture.with_name("right.png"), scene()[1] * 65535))
    assert share_off(result, scene()[0]) > 0.3
    return result


@pytest.mark.parametrize("colors", [colors for _, colors in SCALES], ids=[name for name, _ in SCALES])
def test_colours_after_rescaling_and_jpeg(gimp, tmp_path, picture, right, colors):
    table = np.array([list(bytes.fromhex(word)) for word in re.findall(r"0x(\w+)", colors)], np.uint8)
    near_is_red = Image.fromarray(table[np.rint(255 * (1 - scene()[1])).astype(int)])
    near_is_red.resize((180, 120), Image.LANCZOS).save(tmp_path / "map.jpg", quality=75)
    assert share_off(by_procedure(gimp, picture, tmp_path / "map.jpg", invert_depth=True), right) < 0.03


def test_colours_in_a_palette(gimp, tmp_path, picture, right):
    indexed = Image.fromarray(np.rint(255 * scene()[1]).astype(np.uint8))
    indexed.putpalette(bytes.fromhex("".join(re.findall(r"0x(\w+)", SCALES[0][1]))))
    indexed.save(tmp_path / "map.png")
    assert share_off(by_procedure(gimp, picture, tmp_path / "map.png"), right) < 0.001


@pytest.mark.parametrize("blur", [by_procedure, by_operation])
def test_gamma_1_marks_data(gimp, tmp_path, picture, right, blur):
    depth_map = save_16_bits(tmp_path / "map.png", scene()[1] * 65535, gamma=1)
    assert difference(blur(gimp, picture, depth_map), right) < 0.01


@pytest.mark.parametrize("blur", [by_procedure, by_operation])
def test_a_linear_profile_does_not(gimp, tmp_path, picture, right, blur):
    light = ((np.maximum(scene()[1], 0.04) + 0.055) / 1.055) ** 2.4
    Image.fromarray(np.rint(255 * light).astype(np.uint8)).convert("RGB").save(
        tmp_path / "map.png", icc_profile=wide_gamut_profile(1))
    assert share_off(blur(gimp, picture, tmp_path / "map.png"), right) < 0.03


@pytest.mark.parametrize("blur", [by_procedure, by_operation])
def test_millimetres_are_read_without_the_curve(gimp, tmp_path, picture, right, blur):
    distances = 1 / (1 / 900 + scene()[1] * (1 / 20000 - 1 / 900))
    distances[::7, ::9] = 0
    depth_map = save_16_bits(tmp_path / "map.png", distances, gamma=0.45455)
    assert share_off(blur(gimp, picture, depth_map, depth_encoding="distance"), right) < 0.005


@pytest.mark.parametrize("blur", [by_procedure, by_operation])
def test_focus_at_a_point_of_a_stretched_inverted_map(gimp, tmp_path, picture, right, blur):
    depth_map = save_16_bits(tmp_path / "map.png", 30000 - scene()[1] * 5000)
    result = blur(gimp, picture, depth_map, stretch_depth=True, invert_depth=True,
                  focus=0.9, focus_at_point=True, focus_x=0.3, focus_y=0.25)
    assert difference(result, right) < 0.01


def test_run_turns_a_sideways_map_and_says_so(tmp_path, picture, right):
    depth_map = save_16_bits(tmp_path / "map.png", np.rot90(scene()[1]) * 65535)
    done = run_command(tmp_path, picture, "out.png", *as_text({}), f"depth-map={depth_map}")
    assert done.returncode == 0 and "lies sideways" in done.stderr
    assert difference(load_rgb(tmp_path / "out.png"), right) < 0.01


def test_one_value_gets_a_message(gimp, tmp_path, picture):
    depth_map = save_png(tmp_path / "map.png", flat(24, 16, 1))
    before = len(gimp.log)
    by_procedure(gimp, picture, depth_map)
    assert "only one value" in gimp.log[before:]
    assert "only one value" in run_gegl(gimp.env, picture, "-o", tmp_path / "out.png", "--",
                                        "lensblur:depth-of-field", "aux=[", "load", f"path={depth_map}", "]")


@only_gimp3
@pytest.mark.parametrize("kind", ["grown", "hidden and locked in a group", "group",
                                  "hidden group with locked visibility", "turned off"])
def test_map_is_read_through_its_filters(gimp, picture, right, kind):
    image, layer = gimp.load(picture)
    group = gimp.new_group(image)
    gimp.call("gimp-image-insert-layer", image, group, -1, 0)
    depth = scene()[1] if kind == "turned off" else 1 - scene()[1]
    depth_map = gimp.add_layer(image, np.dstack([depth] * 3), parent=group if "group" in kind else -1,
                               perceptual=True)
    depth_map = group if kind == "group" or "hidden group" in kind else depth_map
    effect = gimp.call("gimp-drawable-append-new-filter", depth_map, "gegl:invert-gamma", "", REPLACE_MODE, 1.0)
    gimp.call("gimp-drawable-filter-set-visible", effect, int(kind != "turned off"))
    if kind == "grown":
        gimp.call("gimp-layer-add-alpha", depth_map)
        gimp.call("gimp-drawable-append-new-filter", depth_map, "gegl:dropshadow", "", REPLACE_MODE, 1.0)
    if "locked" in kind:
        gimp.call("gimp-item-set-visible", depth_map, 0)
        gimp.call("gimp-item-set-lock-content", group, 1)
    if "visibility" in kind:
        gimp.call("gimp-item-set-lock-visibility", group, 1)
    images, effects = gimp.call("gimp-get-images"), gimp.call("gimp-drawable-get-filters", depth_map)

    gimp.blur(layer, depth_map, **LENS)
    assert share_off(gimp.read(layer, perceptual=True), right) < 0.001
    assert gimp.call("gimp-drawable-get-filters", depth_map) == effects
    assert gimp.call("gimp-get-images") == images


@pytest.fixture(scope="module")
def right_sample(gimp):
    return by_procedure(gimp, sample("maps/photo.png"), sample("maps/right.png"))


@pytest.mark.parametrize("blur", [by_procedure, by_operation])
@pytest.mark.parametrize("name", SAMPLES)
def test_samples(gimp, right_sample, name, blur):
    result = blur(gimp, sample("maps/photo.png"), sample("maps/" + name), **SAMPLES[name])
    assert share_off(result, right_sample) < 0.03
