# SPDX-License-Identifier: LGPL-3.0-or-later
"""What reaches the models, and what is made of their output, on the real runtime."""
import numpy as np
import pytest
from PIL import Image, ImageCms
from scipy import ndimage

from model_files import (ANY_SIZE, DEPTH, SQUARE, SUBJECT, chain, red_is_near, red_is_the_subject,
                         slow_depth, write_models)
from run_model import infer

MEAN, DEVIATION = np.array([0.485, 0.456, 0.406]), np.array([0.229, 0.224, 0.225])
WEIGHTS = (0.02, 0.04, -0.03)
# Tells the channels apart, and stays a convincing subject.
MIXER = chain(SQUARE, ("Conv", WEIGHTS), ("Add", 0.8))
RED, GREY = (255, 0, 0), (90, 90, 90)


def smooth_picture(width=700, height=450):
    """sRGB, darker than white."""
    y, x = np.mgrid[:height, :width] + 0.5
    return np.dstack([x / width, y / height, 0.5 + 0.4 * np.sin(9 * x / width)]) * 0.6 + 0.1


def to_linear(srgb):
    return np.where(srgb < 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)


def assert_model_saw(folder, srgb, pixels, encoding, **env):
    small = np.dstack([Image.fromarray(np.float32(srgb[..., c])).resize((320, 320), Image.BILINEAR)
                       for c in range(3)])
    result = infer(folder, "subject", pixels, encoding, **write_models(folder, MIXER), **env)
    assert result.placement == [0, 0, *srgb.shape[1::-1]]
    assert np.abs(result.map - 0.8 - (small / small.max() - MEAN) / DEVIATION @ WEIGHTS).max() < 0.003


@pytest.mark.parametrize("size", [(1283, 967), (50, 130)])
def test_bytes_of_any_size(tmp_path, size):
    pixels = np.uint8(smooth_picture(*size) * 255)
    assert_model_saw(tmp_path, pixels / 255, pixels, "R'G'B' u8")


def test_other_precisions(tmp_path):
    srgb = smooth_picture()
    assert_model_saw(tmp_path, srgb, np.uint16(srgb * 65535), "R'G'B' u16")
    assert_model_saw(tmp_path, srgb, np.float16(to_linear(srgb)), "RGB half")


def test_floats_beyond_the_range(tmp_path):
    wild = np.float32(np.choose(np.arange(320) // 80, [np.nan, -5, 40, np.inf]))
    pixels = np.tile(wild[None, :, None], (320, 1, 3))
    assert_model_saw(tmp_path, 1.0 * (pixels > 0), pixels, "RGB float")


def test_grey(tmp_path):
    grey = np.uint8(smooth_picture()[..., :1] * 255)
    assert_model_saw(tmp_path, grey.repeat(3, 2) / 255, grey, "Y' u8")


def test_transparency_shows_mid_grey(tmp_path):
    srgb = smooth_picture()
    alpha = np.clip(4 * srgb[..., 1:2] - 1, 0, 1)
    pixels = np.float32(np.dstack([np.where(alpha > 0, srgb, 1), alpha]))
    assert_model_saw(tmp_path, 0.5 + alpha * (srgb - 0.5), pixels, "R'G'B'A float")


def test_a_profile(tmp_path):
    """One in which the stored red is green, and the reverse."""
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = profile.replace(b"rXYZ", b"?XYZ").replace(b"gXYZ", b"rXYZ").replace(b"?XYZ", b"gXYZ")
    (tmp_path / "icc").write_bytes(swapped)
    pixels = np.uint8(smooth_picture() * 255)
    assert_model_saw(tmp_path, pixels[..., [1, 0, 2]] / 255, pixels, "R'G'B' u8", PROFILE="icc")


def painted(*boxes, size=(1200, 800), color=RED):
    pixels = np.full((size[1], size[0], 3), GREY, np.uint8)
    for x, y, width, height in boxes:
        pixels[y:y + height, x:x + width] = color
    return pixels


def box_of(result):
    """In the picture's pixels."""
    (rows, columns), = ndimage.find_objects(np.uint8(result.map > 0.5))
    x, y, width, height = result.placement
    across, down = width / result.map.shape[1], height / result.map.shape[0]
    return np.array([x + columns.start * across, y + rows.start * down,
                     (columns.stop - columns.start) * across, (rows.stop - rows.start) * down])


def test_a_small_subject_gets_a_closer_look(tmp_path):
    box = (902, 301, 121, 183)
    result = infer(tmp_path, "subject", painted(box), **write_models(tmp_path))
    assert np.abs(box_of(result) - box).max() < 1.5
    assert result.map[[0, -1]].max() == result.map[:, [0, -1]].max() == 0


@pytest.mark.parametrize("pixels", [painted(), painted((0, 0, 9, 9)), painted(size=(1, 1)) * 0,
                                    painted((100, 100, 500, 500), color=(130, 100, 90)), painted((0, 300, 1200, 200))],
                         ids=["plain", "speck", "black pixel", "half-hearted", "horizon"])
def test_no_subject_is_invented(tmp_path, pixels):
    result = infer(tmp_path, "subject", pixels, **write_models(tmp_path))
    assert result.map is None and not result.error


def test_the_thing_at_a_point(tmp_path):
    small, long = (60, 80, 150, 200), (100, 500, 1000, 100)
    pixels, env = painted(small, long), write_models(tmp_path)
    for box, point in [(small, (0.08, 0.12)), (long, (0.83, 0.69))]:
        assert np.abs(box_of(infer(tmp_path, "subject", pixels, point=point, **env)) - box).max() < 6
    assert infer(tmp_path, "subject", pixels, point=(1, 0), **env).map is None


@pytest.mark.parametrize("size, expected", [
    ((600, 400), (784, 518)), ((30, 40), (518, 686)), ((4000, 500), (1904, 238)), ((3000, 1), (17094, 14))])
def test_the_depth_models_input_is_bounded(tmp_path, size, expected):
    result = infer(tmp_path, "depth", painted(size=size), **write_models(tmp_path))
    assert result.map.shape[::-1] == expected and result.placement == [0, 0, *size]
    assert np.isfinite(result.map).all()


@pytest.mark.parametrize("shape", [ANY_SIZE, (1, 3, 518, 518)])
def test_the_background_gets_most_of_the_depth(tmp_path, shape):
    """A figure stands half-way up the ground, in red as inverse depth."""
    pixels = np.zeros((518, 518, 3), np.float32)
    pixels[..., 0] = np.clip(np.arange(518) / 318 - 200 / 318, 0, 1)[:, None]
    pixels[100:390, 200:300, 0] = pixels[390, 0, 0]
    depth = infer(tmp_path, "depth", pixels, "R'G'B' float", **write_models(tmp_path, depth=red_is_near(shape))).map
    assert depth[0, 0] == pytest.approx(1) and depth[-1, 0] == pytest.approx(0, abs=0.01)
    assert 0.1 < depth[200, 250] < 0.2 and depth[200, 250] == pytest.approx(depth[390, 0])
    behind = np.diff(depth[205:340, 0])
    assert behind.max() < 0 and np.ptp(behind) < 1e-4, "as through a lens, linear in inverse depth"


@pytest.mark.parametrize("role, models, phrase", [
    ("depth", {"depth": b"<html>"}, "cannot be run"),
    ("depth", {"depth": red_is_the_subject()}, "is not depth"),
    ("subject", {"subject": red_is_near()}, "is not a subject"),
    ("depth", {"depth": chain(ANY_SIZE, ("Conv", (1.0, 0.0, 0.0)), ("Log",), ("Squeeze", [1]))}, "is not depth"),
    ("depth", {"depth": chain(ANY_SIZE, ("Reshape", [1, 5, 5]))}, "failed")], ids=range(5))
def test_a_wrong_file_is_named(tmp_path, role, models, phrase):
    error = infer(tmp_path, role, painted(size=(64, 64)), **write_models(tmp_path, **models)).error
    assert phrase in error and (DEPTH if role == "depth" else SUBJECT) in error


@pytest.mark.parametrize("call", [1, 15])
def test_cancelling(tmp_path, call):
    result = infer(tmp_path, "depth", painted(size=(64, 64)), CANCEL_AT=str(call),
                   **write_models(tmp_path, depth=slow_depth()))
    assert result.cancelled and result.calls == call and result.map is None


def test_a_kept_model_is_not_read_again(tmp_path):
    result = infer(tmp_path, "subject", painted((0, 0, 600, 600)), KEEP=SUBJECT, **write_models(tmp_path))
    assert (tmp_path / SUBJECT).read_text() == "?" and result.map.max() > 0.99
