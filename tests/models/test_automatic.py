# SPDX-License-Identifier: LGPL-3.0-or-later
"""The models and automatic focus, through the procedure in a real GIMP."""
import numpy as np
import pytest
from scipy import ndimage

from gimp_images import Gimp
from gimp_process import GIMP_MAJOR, GimpError
from loopback_hub import Hub
from model_files import DEPTH, SUBJECT, real_subject_model, red_is_near, red_is_the_subject, write_models
from pictures import load_rgb, sample
from test_photo_layers import add_layers

AUTOMATIC = dict(find_subject=True, estimate_depth=True, auto_focus=True, refine_edges=True)
FIGURE, SKY, FEET, FARTHER = np.s_[70:170, 140:180], np.s_[5:50], np.s_[178:183, :100], np.s_[140:150, :100]


@pytest.fixture(scope="module")
def hub():
    with Hub(b"") as server:
        yield server


@pytest.fixture(scope="module")
def host(tmp_path_factory, hub):
    folder = tmp_path_factory.mktemp("automatic")
    with Gimp(folder, env=write_models(folder / "models") | hub.environment) as gimp:
        yield gimp


def use_models(host, subject=None, depth=None):
    for name in (SUBJECT, DEPTH):
        (host.folder / "models" / name).unlink(missing_ok=True)
    write_models(host.folder / "models", subject, depth)


def figure_on_ground():
    """Red is inverse depth, only the figure lacks green, and all the detail is blue."""
    pixels = np.ones((240, 320, 3), np.float32)
    pixels[..., 0] = np.clip(np.arange(240) / 160 - 0.5, 0, 1)[:, None]
    pixels[60:180, 130:190, :2] = pixels[180, 0, 0], 0
    pixels[..., 2] = np.random.default_rng(24).random((240, 320))
    return pixels


def detail_kept(before, after, where):
    detail = [np.abs(ndimage.laplace(pixels))[where].sum() for pixels in (before, after)]
    return detail[1] / detail[0]


def blur_figure(host, **settings):
    """How much detail is left of the figure, the ground at its feet, farther ground, and the sky."""
    pixels = figure_on_ground()
    result = host.blurred(pixels, perceptual=True, radius=8, **AUTOMATIC | settings)
    return [detail_kept(pixels[..., 2], result[..., 2], part) for part in (FIGURE, FEET, FARTHER, SKY)]


@pytest.mark.parametrize("subject", [red_is_the_subject(), None], ids=["both", "depth alone"])
def test_the_blur_grows_from_the_subjects_feet(host, subject):
    use_models(host, subject, red_is_near())
    figure, feet, farther, sky = blur_figure(host)
    assert figure > 0.99 and feet > 0.99
    assert 0.5 > farther > 1.5 * sky and sky < 0.05


def test_the_subject_model_alone(host):
    use_models(host, red_is_the_subject())
    figure, *rest = blur_figure(host)
    assert figure > 0.99 and max(rest) < 0.05


@pytest.mark.parametrize("depth, phrase", [(None, "has not been downloaded"), (b"<html>", "cannot be run")])
def test_a_script_never_downloads_and_keeps_its_image(host, hub, depth, phrase):
    use_models(host, depth=depth)
    pixels = figure_on_ground()
    image, layer = host.open_pixels(pixels)
    host.call("gimp-image-clean-all", image)
    with pytest.raises(GimpError, match=phrase):
        host.blur(layer, estimate_depth=True)
    host.assert_untouched(layer, pixels)
    assert not hub.requests


def test_the_real_subject_model(host):
    """A ball of fine stripes, on a wall of faint ones."""
    use_models(host, real_subject_model().read_bytes())
    y, x = np.mgrid[:300, :400]
    distance = np.hypot(x - 230, y - 160)
    pixels = np.where(distance[..., None] < 80, (0.8, 0.3, 0.1), (0.4, 0.5, 0.55)) + 0.04 * np.sin(2 * x)[..., None]
    result = host.blurred(np.float32(pixels), perceptual=True, radius=10, **AUTOMATIC)
    assert detail_kept(pixels[..., 1], result[..., 1], distance < 70) > 0.99
    assert detail_kept(pixels[..., 1], result[..., 1], distance > 90) < 0.1


def test_fur(host):
    use_models(host, real_subject_model().read_bytes())
    scores = []
    for animal in ("alpaca", "horse", "rabbit"):
        pixels, truth, matte = (load_rgb(sample(f"fur/{animal}{kind}.png")) for kind in ("", "-true", "-matte"))
        result = host.blurred(np.float32(pixels), "u8'", True, radius=24, find_subject=True, refine_edges=True)
        near = ndimage.distance_transform_edt(np.abs(matte[..., 0] - 0.5) > 0.45) <= 30
        scores.append(-10 * np.log10(np.mean((result - truth)[30:-30, 30:-30][near[30:-30, 30:-30]] ** 2)))
    assert np.mean(scores) > 31, scores


# Model-labelled boxes within each subject, in hundredths: left, top, right, bottom.  The
# lamp's photographer focused on the cushion behind it, and the file says so.
SUBJECTS = {
    "estimated/bananas.jpg": (44, 58, 53, 80), "estimated/cave.jpg": (18, 72, 31, 92),
    "estimated/hut.jpg": (2, 55, 30, 80), "estimated/night-road.jpg": (49, 46, 56, 58),
    "phone/google-flowers.jpg": (22, 48, 42, 63), "phone/google-lamp.jpg": (35, 47, 52, 54),
    "phone/iphone-mug.jpg": (25, 42, 65, 60), "phone/iphone-pug.heic": (35, 60, 60, 85),
    "phone/iphone-vase.jpg": (42, 22, 58, 72)}


@pytest.mark.parametrize("name", SUBJECTS)
def test_the_subjects_detail_survives(host, name):
    use_models(host, real_subject_model().read_bytes())
    path = sample(name)
    image, layer = host.load(path)
    if GIMP_MAJOR == 3:
        host.call("gimp-image-set-file", image, path.with_suffix(".xcf"))  # it forgets what scripts load
    size = [host.call("gimp-image-" + "get-" * (GIMP_MAJOR == 3) + side, image) for side in ("width", "height")]
    host.call("gimp-context-set-interpolation", 0)
    host.call("gimp-image-scale", image, *(800 * side // max(size) for side in size))
    if path.parent.name == "phone":
        original = add_layers(host, layer, None)[1]
        layer = original if "google" in name else layer  # whose main picture is blurred already
    before = host.read(layer, 1, True)[..., 0]
    settings = dict(radius=11, auto_focus=True, find_subject=True, refine_edges=True)
    if maps := list(path.parent.glob(path.stem + "-depth.*")):
        depth = host.load(maps[0])[1]
        host.blur(layer, depth, invert_depth=path.stem != "hut", **settings)
    else:
        host.blur(layer, estimate_depth=True, **settings)
    after = host.read(layer, 1, True)[..., 0]
    host.call("gimp-image-delete", image)
    left, top, right, bottom = np.array(SUBJECTS[name]) * (before.shape[::-1] * 2) // 100
    assert detail_kept(before, after, np.s_[top:bottom, left:right]) > 0.95
    local = [ndimage.uniform_filter(np.abs(ndimage.laplace(pixels)), 25) for pixels in (before, after)]
    assert np.mean(local[1] < local[0] / 2) > 0.1, "a part of the picture is blurred"
