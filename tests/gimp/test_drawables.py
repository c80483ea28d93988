# SPDX-License-Identifier: LGPL-3.0-or-later
"""Offsets, masks, channels, locked alpha and selections."""
import pytest

from gimp_images import NONINTERACTIVE, PROCEDURE
from pictures import LEVEL, difference, flat, only_gimp3, photo

EXACT = 1e-5


@pytest.fixture(scope="module")
def plain_blur(gimp):
    return gimp.blurred(photo(), radius=6)


@pytest.mark.parametrize("offset", [(11, 7), (-40, 50), (500, -300)],
                         ids=["inside", "partly off the canvas", "wholly off"])
def test_offsets_do_not_matter(gimp, plain_blur, offset):
    layer = gimp.add_layer(gimp.new_image(120, 90), photo(), offset)
    gimp.blur(layer, radius=6)
    assert difference(gimp.read(layer), plain_blur) < EXACT


@pytest.mark.parametrize("precision, limit", [("u8'", 1.5 * LEVEL), ("float", EXACT)])
def test_masks_and_channels_blur_like_grey_layers(gimp, precision, limit):
    grey = photo(channels=1)
    expected = gimp.blurred(grey, radius=6)
    image, layer = gimp.open_pixels(photo(), precision)
    before = gimp.read(layer)
    for drawable in gimp.add_mask(layer), gimp.add_channel(image, 96, 72):
        gimp.write(drawable, grey)
        gimp.blur(drawable, radius=6)
        assert difference(gimp.read(drawable, 1), expected) < limit
    assert difference(gimp.read(layer), before) < EXACT


def test_locked_alpha_stays(gimp):
    pixels = photo(channels=4)
    image, layer = gimp.open_pixels(pixels)
    gimp.call("gimp-layer-set-lock-alpha", layer, True)
    gimp.blur(layer, radius=6)
    result = gimp.read(layer, 4)
    assert difference(result[..., 3], pixels[..., 3]) < EXACT
    assert difference(result[..., :3], gimp.blurred(pixels, radius=6)[..., :3]) < EXACT


def test_transparent_edges_fade_the_border(gimp):
    alpha = gimp.blurred(flat(60, 60, 0.5, 0.5, 0.5, 1), radius=10, edges="transparent")[..., 3]
    assert alpha[30, 30] == pytest.approx(1, abs=1e-4)
    assert alpha[30, 0] == pytest.approx(0.53, abs=0.02)


@pytest.mark.parametrize("offset", [(0, 0), (13, -9)])
def test_selection_limits_what_changes(gimp, plain_blur, offset):
    image = gimp.new_image(120, 90)
    layer = gimp.add_layer(image, photo(), offset)
    gimp.select(image, 20 + offset[0], 15 + offset[1], 40, 30)
    gimp.blur(layer, radius=6, selection_only=False)
    expected = photo()
    expected[15:45, 20:60] = plain_blur[15:45, 20:60]
    assert difference(gimp.read(layer), expected) < EXACT


def blur_around_white_square(gimp, offset, feather, precision="float", **settings):
    pixels = flat(96, 72, 0.1, 0.1, 0.1)
    pixels[26:46, 38:58] = 1
    image = gimp.new_image(120, 90, precision)
    layer = gimp.add_layer(image, pixels, offset)
    before = gimp.read(layer)
    # Feathering reaches a little beyond its nominal radius.
    gap = 2 * feather
    gimp.select(image, 38 + offset[0] - gap, 26 + offset[1] - gap, 20 + 2 * gap, 20 + 2 * gap)
    gimp.call("gimp-selection-invert", image)
    if feather:
        gimp.call("gimp-selection-feather", image, feather)
    gimp.blur(layer, radius=14, **settings)
    return difference(gimp.read(layer), before)


@pytest.mark.parametrize("offset, feather, precision", [
    ((0, 0), 0, "float"), ((17, 11), 0, "u8'"), ((-25, -14), 0, "float"), ((17, 11), 5, "float")])
def test_unselected_subject_gets_no_halo(gimp, offset, feather, precision):
    assert blur_around_white_square(gimp, offset, feather, precision) < 1e-3


def test_halo_returns_without_selection_only(gimp):
    assert blur_around_white_square(gimp, (17, 11), 0, selection_only=False) > 0.2


@pytest.mark.parametrize("precision, limit", [("u8'", 2 * LEVEL), ("float", 1e-4)])
def test_half_selected_pixels_get_half_the_blur(gimp, plain_blur, precision, limit):
    image, layer = gimp.open_pixels(photo(), precision)
    gimp.write(gimp.call("gimp-image-get-selection", image), flat(96, 72, 0.5))
    gimp.blur(layer, radius=6)
    assert difference(gimp.read(layer), (photo() + plain_blur) / 2) < limit


def test_selection_that_misses_the_layer_changes_nothing(gimp):
    image = gimp.new_image(200, 90)
    layer = gimp.add_layer(image, photo())
    gimp.select(image, 150, 10, 20, 20)
    gimp.call("gimp-image-clean-all", image)
    gimp.blur(layer, radius=6)
    gimp.assert_untouched(layer, photo())


def test_layers_that_share_a_tattoo(gimp, plain_blur):
    image = gimp.new_image(96, 72)
    group = gimp.new_group(image)
    gimp.call("gimp-image-insert-layer", image, group, -1, 0)
    layers = [gimp.add_layer(image, photo(), parent=parent) for parent in (0, group, 0)]
    depth_map = gimp.add_layer(image, flat(96, 72, 1, 1, 1))
    for layer in *layers, depth_map:
        gimp.call("gimp-item-set-tattoo", layer, 77)
    for layer in layers:
        gimp.blur(layer, depth_map, radius=6)
        assert difference(gimp.read(layer), plain_blur) < 1e-4


def test_blurring_the_selection_itself_feathers_it(gimp):
    image = gimp.open_pixels(photo())[0]
    gimp.select(image, 30, 20, 40, 30)
    selection = gimp.call("gimp-image-get-selection", image)
    expected = gimp.blurred(gimp.read(selection, 1), radius=6)
    gimp.blur(selection, radius=6)
    assert difference(gimp.read(selection, 1), expected) < EXACT
    assert gimp.call("gimp-selection-bounds", image)[1] < 27


@only_gimp3
def test_each_of_several_layers_is_blurred_once(gimp, plain_blur):
    image = gimp.new_image(120, 90)
    first = gimp.add_layer(image, photo())
    second = gimp.add_layer(image, photo(40, 30, 4), (9, 9))
    gimp.call(PROCEDURE, run_mode=NONINTERACTIVE, image=image,
              drawables=[first, second, first], radius=6)
    assert difference(gimp.read(first), plain_blur) < EXACT
    assert difference(gimp.read(second, 4), gimp.blurred(photo(40, 30, 4), radius=6)) < EXACT
