# SPDX-License-Identifier: LGPL-3.0-or-later
"""How GIMP's layers, masks and channels become depths."""
import numpy as np
import pytest

from pictures import difference, flat, photo

EXACT = 1e-4


def step_map(width, height, edge, channels=3):
    """Near to the left of the edge, far from it on."""
    pixels = flat(width, height, *[0] * channels)
    pixels[:, edge:] = 1
    return pixels


@pytest.fixture(scope="module")
def sharp_on_the_left(gimp):
    image, layer = gimp.open_pixels(photo())
    gimp.blur(layer, gimp.add_layer(image, step_map(96, 72, 48)), radius=6)
    return gimp.read(layer)


def test_near_stays_sharp_and_far_blurs(gimp, sharp_on_the_left):
    assert difference(sharp_on_the_left[:, :48], photo()[:, :48]) < 2e-3
    assert difference(sharp_on_the_left[:, 64:], gimp.blurred(photo(), radius=6)[:, 64:]) < 2e-3


@pytest.mark.parametrize("precision", ["u8'", "u8", "u16'", "float"])
def test_painted_mid_grey_is_half_way(gimp, precision):
    """In focus it changes nothing; taken for 0.22 or 0.74, it would blur by 5 pixels."""
    image, layer = gimp.open_pixels(photo(), precision)
    before = gimp.read(layer)
    map_layer = gimp.add_layer(image, photo())
    gimp.call("gimp-context-set-foreground", (128, 128, 128))
    for depth_map in map_layer, gimp.add_mask(map_layer), gimp.add_channel(image, 96, 72):
        gimp.call("gimp-drawable-edit-fill", depth_map, 0)
        gimp.blur(layer, depth_map, radius=20, focus=0.5, focus_range=0.01)
    assert difference(gimp.read(layer), before) < EXACT
    gimp.blur(layer, map_layer, radius=20, focus=0.25)
    assert difference(gimp.read(layer), before) > 0.1


@pytest.mark.parametrize("map_size, map_offset", [((140, 110), (0, 0)), ((96, 72), (30, 20)), ((110, 90), (25, 12))],
                         ids=["canvas", "same size", "larger"])
def test_layers_of_one_image_line_up(gimp, sharp_on_the_left, map_size, map_offset):
    image = gimp.new_image(140, 110)
    layer = gimp.add_layer(image, photo(), (30, 20))
    depth_map = gimp.add_layer(image, step_map(*map_size, 78 - map_offset[0]), map_offset)
    gimp.blur(layer, depth_map, radius=6)
    assert difference(gimp.read(layer), sharp_on_the_left) < EXACT


def test_shifted_layer_of_the_same_size_lines_up(gimp, sharp_on_the_left):
    image, layer = gimp.open_pixels(photo())
    gimp.blur(layer, gimp.add_layer(image, step_map(96, 72, 38), (10, 0)), radius=6)
    assert difference(gimp.read(layer), sharp_on_the_left) < EXACT


@pytest.mark.parametrize("kind", ["own mask", "channel"])
def test_masks_and_channels_line_up(gimp, sharp_on_the_left, kind):
    image = gimp.new_image(140, 110)
    layer = gimp.add_layer(image, photo(), (30, 20))
    if kind == "channel":
        depth_map, pixels = gimp.add_channel(image, 140, 110), step_map(140, 110, 78, 1)
    else:
        depth_map, pixels = gimp.add_mask(layer), step_map(96, 72, 48, 1)
    gimp.write(depth_map, pixels)
    gimp.blur(layer, depth_map, radius=6)
    assert difference(gimp.read(layer), sharp_on_the_left) < EXACT


@pytest.mark.parametrize("scale, same_image", [(0.25, True), (0.25, False), (2, False)])
def test_other_sizes_are_scaled_to_fit(gimp, sharp_on_the_left, scale, same_image):
    image, layer = gimp.open_pixels(photo())
    pixels = step_map(int(96 * scale), int(72 * scale), int(48 * scale))
    depth_map = gimp.add_layer(image, pixels, (36, 27)) if same_image else gimp.open_pixels(pixels, "u16'")[1]
    gimp.blur(layer, depth_map, radius=6)
    away_from_the_edge = np.r_[:38, 62:96]
    assert difference(gimp.read(layer)[:, away_from_the_edge], sharp_on_the_left[:, away_from_the_edge]) < 2e-3


def test_inverted_map_with_holes(gimp, sharp_on_the_left):
    pixels = 1 - step_map(96, 72, 48, 1)
    pixels[10:13, 10:13], pixels[40, 80] = np.nan, np.inf
    layer = gimp.open_pixels(photo())[1]
    depth_map = gimp.open_pixels(pixels, "float'", perceptual=True)[1]
    gimp.blur(layer, depth_map, radius=6, invert_depth=True)
    assert difference(gimp.read(layer), sharp_on_the_left) < EXACT


def test_depth_within_a_selection(gimp, sharp_on_the_left):
    image, layer = gimp.open_pixels(photo())
    depth_map = gimp.add_layer(image, step_map(96, 72, 48))
    gimp.select(image, 30, 20, 50, 40)
    gimp.blur(layer, depth_map, radius=6, selection_only=False)
    expected = photo()
    expected[20:60, 30:80] = sharp_on_the_left[20:60, 30:80]
    assert difference(gimp.read(layer), expected) < EXACT
