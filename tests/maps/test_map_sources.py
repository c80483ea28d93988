# SPDX-License-Identifier: LGPL-3.0-or-later
"""Files of every kind as maps and mattes, through scripts/run.  One GIMP blurs a
folder of them, each beside a photo of its name."""
import re

import numpy as np
import pytest

from gimp_process import GimpError, run_command
from heic_files import heic
from number_files import exr, npy, npz, pfm
from phone_files import (auxiliary, encode, gdepth, iphone, levels, png_of_16_bits, scene, with_exif,
                         with_maker)
from pictures import load_rgb, only_gimp2, sample

PICTURE = scene(240, 160)
DEPTH = np.linspace(1, 0, 160)[:, None].repeat(240, 1)
DEPTH[32:96, 48:112] = 0.25
METRES = (1 / (1 - 0.95 * DEPTH)).astype(np.float32)
LIGHT = {name: (((PICTURE[..., i] / 255 + 0.055) / 1.055) ** 2.4).astype(np.float32)
         for i, name in enumerate("RGB")}
PHOTO, JPEG, RIGHT = encode(PICTURE, "PNG"), encode(PICTURE), png_of_16_bits(DEPTH * 65535)
GREY = np.dstack([levels(DEPTH)] * 3)


def blur_all(folder, cases, *settings, role="depth-map"):
    """`cases` maps a file's name to its bytes, or to those of a photo and its own.
    Gives each one's result, or None, and what was said of it."""
    for name in "in", "maps":
        (folder / name).mkdir()
    for name, data in cases.items():
        photo, data = data if isinstance(data, tuple) else (PHOTO, data)
        (folder / "maps" / name).write_bytes(data)
        (folder / "in" / name).with_suffix(".png" if photo[1:4] == b"PNG" else ".jpg").write_bytes(photo)
    done = run_command(folder, "in", "out", "radius=12", "focus=0.25", f"{role}=maps", *settings)
    said = dict(re.findall(r"^\[\d+/\d+\] in/([^\n]*)\.\w+\n(.*?)(?=^\[\d|^Blurred|\Z)", done.stderr, re.M | re.S))
    assert len(said) == len(cases), done.stderr
    results = {path.stem: load_rgb(path) for path in (folder / "out").iterdir()}
    return {name: (results.get(name.split(".")[0]), said[name.split(".")[0]]) for name in cases}


def assert_like(result, right, words=None, limit=0.01):
    """GIMP's own loaders may say other things."""
    pixels, said = result
    assert pixels is not None, said
    assert (np.abs(pixels - right[0]).max(2) > 10 / 255).mean() < limit
    assert words in said if words else not re.search("depth|matte", said), said


USABLE = {
    "layers.exr": (exr({f"View.Combined.{name}": LIGHT[name] for name in LIGHT} | {"View.Depth.Z": METRES}), None),
    "colours and z.exr": (exr(LIGHT | {"Z": METRES}), None),
    "centimetres away.exr": (exr({"Z": METRES / 100}), None),
    "region.exr": (exr({"Z": METRES[:, 20:200]}, corner=(20, 0), display=(0, 0, 239, 159)), None),
    "metres.npy": (npy(METRES), "assumed to be distances"),
    "indoors.npz": (npz(depth=METRES / 3), "assumed to be distances"),
    "floats.pfm": (pfm(METRES), "assumed to be distances"),
    "zero to one.npy": (npy(DEPTH), None),
    "beside.png": (encode(np.hstack([PICTURE, np.full((160, 50, 3), 255, np.uint8), GREY]), "PNG"), "side by side"),
    "alpha.png": (encode(np.dstack([PICTURE, levels(DEPTH)]), "PNG"), "alpha"),
    "phone.jpg": (gdepth(JPEG, RIGHT), None),
    "painted over a photo.jpg": (gdepth(encode(GREY), RIGHT, split=lambda text: []), None),
}
SAMSUNG, SHARED = with_maker(JPEG, b"samsung"), gdepth(JPEG, RIGHT, split=lambda text: [])
BLANK = encode(np.full_like(PICTURE, 99))
PACKED = (METRES * 50000).astype("<u4")[..., None].view(np.uint8)[..., :3]
REFUSED = {
    "unknown phone.jpg": ((SAMSUNG, SAMSUNG), "photo itself.*samsung.*estimate-depth"),
    "its copy.jpg": (SAMSUNG, "photo itself.*samsung.*estimate-depth"),
    "featureless.jpg": ((BLANK, BLANK), "photo itself"),
    "shared.jpg": ((SHARED, SHARED), "photo itself.*lost the depth"),
    "damaged.jpg": (gdepth(JPEG, RIGHT[:-20]), "cut short"),
    "packed.png": (encode(PACKED.copy(), "PNG"), "look packed"),
    "cut.png": (RIGHT[:len(RIGHT) // 2], "cut short"),
    "huge.png": (png_of_16_bits(DEPTH, stated_size=(60000, 60000)), "too large"),
    "hollow.png": (png_of_16_bits(DEPTH, stated_size=(20000, 20000)), "too short for"),
    "pickle.npy": (npy(METRES.astype(object)), "not plain numbers"),
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    cases = {name: data for name, (data, _) in (USABLE | REFUSED).items()}
    results = blur_all(tmp_path_factory.mktemp("maps"), cases | {"right.png": RIGHT})
    assert np.abs(results["right.png"][0] - PICTURE / 255).mean() > 0.01
    return results


@pytest.mark.parametrize("name", USABLE)
def test_map_blurs_as_the_plain_one(results, name):
    assert_like(results[name], results["right.png"], USABLE[name][1])


@pytest.mark.parametrize("name", REFUSED)
def test_refusal_names_the_cause(results, name):
    pixels, said = results[name]
    assert pixels is None and re.search(REFUSED[name][1], said), said


def test_disparity(tmp_path, results):
    cases = {"inverse.pfm": pfm(700 / METRES), "white near.png": encode(levels(DEPTH, 220, 20), "PNG")}
    for result in blur_all(tmp_path, cases, "depth-encoding=disparity").values():
        assert_like(result, results["right.png"])


@pytest.mark.parametrize("setting", ["depth-map=render.exr", "estimate-depth=true"])
def test_render_gives_its_own_depth(gimp, tmp_path, results, setting):
    (tmp_path / "render.exr").write_bytes(exr(LIGHT | {"Z": METRES}))
    done = run_command(tmp_path, "render.exr", "out.png", "radius=12", "focus=0.25", setting)
    assert done.returncode == 0, done.stderr
    light = gimp.read(gimp.load(tmp_path / "out.png")[1])
    assert_like((1.055 * light ** (1 / 2.4) - 0.055, ""), results["right.png"])


@only_gimp2
def test_open_render_gives_its_depth(gimp, tmp_path, results):
    """GIMP 3.0 does not know the file of an image that a script loaded."""
    (tmp_path / "render.exr").write_bytes(exr(LIGHT | {"Z": METRES}))
    image, layer = gimp.load(tmp_path / "render.exr")
    painted = gimp.add_layer(image, np.full((160, 240, 3), 0.25), perceptual=True)
    gimp.blur(layer, painted, radius=12, focus=0.25)
    assert np.abs(gimp.read(layer, perceptual=True) - PICTURE / 255).max() < 0.01
    gimp.blur(layer, layer, radius=12, focus=0.25)
    assert_like((gimp.read(layer, perceptual=True), ""), results["right.png"])


def test_open_photo_is_no_map_unless_asked(gimp):
    layer = gimp.open_pixels(PICTURE / 255, "u8'", perceptual=True)[1]
    with pytest.raises(GimpError, match="photo itself"):
        gimp.blur(layer, layer, radius=12)
    gimp.blur(layer, layer, radius=12, depth_encoding="picture")
    assert np.abs(gimp.read(layer, perceptual=True) - PICTURE / 255).mean() > 0.01


def test_mattes(tmp_path):
    matte = levels(DEPTH == 0.25)
    sideways = with_exif(encode(np.rot90(PICTURE).copy()), 6)
    apple = {"AuxiliaryImageSubType": "portraiteffectsmatte"}
    portrait = iphone(sideways, auxiliary(np.rot90(matte).copy(), "depth", **apple))
    refused = {"only depth.heic": heic(PICTURE[..., 1], levels(DEPTH)), "itself.jpg": (JPEG, JPEG)}
    results = blur_all(tmp_path, refused | {
        "right.png": encode(matte, "PNG"), "iphone.jpg": (portrait, portrait), "mask.npy": npy(matte > 0),
        "as stored.png": (sideways, encode(np.rot90(matte).copy(), "PNG"))}, role="subject-matte")
    for name in "iphone.jpg", "mask.npy", "as stored.png":
        assert_like(results[name], results["right.png"], limit=0.02)
    for name in refused:
        assert results[name][0] is None and "no matte" in results[name][1]


@pytest.mark.parametrize("settings, names", [
    ([], {"multilayer.exr": None, "z-only.exr": None, "rgb-and-z.exr": None, "metres.npy": "assumed",
          "metres.npz": "assumed", "in-alpha.png": "alpha"}),
    (["depth-encoding=disparity"], {"inverse.pfm": None, "side-by-side.png": "side by side"}),
    (["depth-encoding=distance"], {"holes-65535.png": None}),
], ids=["auto", "disparity", "distance"])
def test_samples(gimp, tmp_path, settings, names):
    layer = gimp.load(sample("maps/photo.png"))[1]
    gimp.blur(layer, gimp.load(sample("maps/right.png"))[1], radius=12, focus=0.25)
    right = [gimp.read(layer, perceptual=True)]
    unusable = {"no-depth.jpg": "photo itself", "packed-24-bit.png": "look packed"} if not settings else {}
    cases = {f"{index}-{name}": (sample("maps/photo.png").read_bytes(), sample("maps/" + name).read_bytes())
             for index, name in enumerate(names | unusable)}
    for (name, words), result in zip((names | unusable).items(), blur_all(tmp_path, cases, *settings).values()):
        if name in unusable:
            assert result[0] is None and words in result[1]
        else:
            assert_like(result, right, words, limit=0.03)
