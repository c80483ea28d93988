# SPDX-License-Identifier: LGPL-3.0-or-later
"""Add Depth and Subject, with models for which red is near, and is the subject."""
import numpy as np
import pytest

from gimp_images import PROCEDURE, Gimp
from gimp_process import GIMP_MAJOR, GimpError
from model_files import write_models
from pictures import LEVEL, difference, flat, photo
from portraits import HEIGHT, WIDTH, depth, matte, portrait


@pytest.fixture(scope="module")
def with_models(tmp_path_factory):
    folder = tmp_path_factory.mktemp("add-maps")
    with Gimp(folder, env=write_models(folder / "models")) as session:
        yield session


def add_maps(gimp, layer, file=""):
    """The depth's id and the subject's."""
    arguments = {"image": gimp.image_of(layer), "drawables": layer, "file": file, "with_original": True}
    if GIMP_MAJOR == 3:
        arguments["drawables"] = [layer]
        if not file:
            del arguments["file"]
    added = gimp.run_plug_in(PROCEDURE + "-depth-and-subject", **arguments)
    return added[0], added[2]


@pytest.mark.parametrize("precision", ["u8'", "float"])
def test_the_layer_and_the_channel_line_up_with_the_photo(with_models, precision):
    gimp = with_models
    image = gimp.new_image(WIDTH + 30, HEIGHT + 10, precision)
    layer = gimp.add_layer(image, portrait(), (25, 4), perceptual=True)
    depth_layer, channel = add_maps(gimp, layer)
    assert not gimp.call("gimp-item-get-visible", depth_layer)
    depths = gimp.read(depth_layer, perceptual=True)[..., :1]
    assert depths[matte() == 1].mean() < 0.25 < 0.6 < depths[matte() == 0].mean()
    gimp.call("gimp-image-select-item", image, 2, channel)
    selected = gimp.read(gimp.call("gimp-image-get-selection", image), 1)[4:4 + HEIGHT, 25:25 + WIDTH]
    assert np.mean(np.abs(selected - matte()) > 0.5) < 0.01


def test_a_file_gives_the_depth_without_any_model(gimp, tmp_path):
    np.save(tmp_path / "metres.npy", 1 / (1.1 - depth()[..., 0]))
    layer = gimp.open_pixels(portrait(), "u16'", perceptual=True)[1]
    depth_layer, channel = add_maps(gimp, layer, tmp_path / "metres.npy")
    assert channel == -1
    assert np.corrcoef(gimp.read(depth_layer, perceptual=True)[..., 0].ravel(), depth().ravel())[0, 1] > 0.999


def test_without_models_it_says_what_to_do(gimp):
    image, layer = gimp.open_pixels(portrait())
    gimp.call("gimp-image-clean-all", image)
    with pytest.raises(GimpError, match="model|ONNX Runtime"):
        add_maps(gimp, layer)
    gimp.assert_untouched(layer, portrait())


def test_a_picture_with_no_subject_is_not_blurred_all_over(with_models):
    pixels = photo() * flat(96, 72, 0, 1, 1)
    assert difference(with_models.blurred(pixels, "u8'", True, find_subject=True), pixels) < 0.5 * LEVEL
    assert "No subject was found" in with_models.log
