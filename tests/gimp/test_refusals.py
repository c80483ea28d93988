# SPDX-License-Identifier: LGPL-3.0-or-later
"""What cannot be blurred fails with advice, and stays as it was."""
import pytest

from gimp_images import NONINTERACTIVE, PROCEDURE
from gimp_process import GimpError
from pictures import difference, flat, only_gimp2, only_gimp3, photo
from script_fu import Scheme, form

# GIMP catches some cases before the plug-in can.
DELETED = "depth map has been deleted|for argument 'depth-map'"


@pytest.fixture
def layer(gimp):
    return gimp.open_pixels(photo())[1]


def assert_refused(gimp, witness, expression, advice):
    before = gimp.read(witness)
    gimp.call("gimp-image-clean-all", gimp.image_of(witness))
    with pytest.raises(GimpError, match=advice):
        gimp.eval(expression)
    gimp.assert_untouched(witness, before)


def add_grouped_layer(gimp, image):
    group = gimp.new_group(image)
    gimp.call("gimp-image-insert-layer", image, group, -1, 0)
    return group, gimp.add_layer(image, photo(), parent=group)


def test_indexed_image(gimp):
    image, layer = gimp.open_pixels(photo(), "u8'")
    gimp.call("gimp-image-convert-indexed", image, 0, 0, 16, False, False, "")
    assert_refused(gimp, layer, gimp.blur_form(layer), "Image > Mode > RGB")


def test_group(gimp):
    group, layer = add_grouped_layer(gimp, gimp.new_image(96, 72))
    assert_refused(gimp, layer, gimp.blur_form(group), "is a layer group. Select a layer")


def test_locked_pixels(gimp, layer):
    mask = gimp.add_mask(layer)
    gimp.call("gimp-item-set-lock-content", layer, True)
    assert_refused(gimp, layer, gimp.blur_form(layer), "locked. Unlock")
    assert_refused(gimp, mask, gimp.blur_form(mask), "locked. Unlock")


def test_layer_in_a_locked_group(gimp):
    group, layer = add_grouped_layer(gimp, gimp.new_image(96, 72))
    gimp.call("gimp-item-set-lock-content", group, True)
    assert_refused(gimp, layer, gimp.blur_form(layer), "locked. Unlock")


def test_layer_that_is_in_no_image(gimp, layer):
    loose = gimp.new_layer(gimp.image_of(layer), 8, 8, 0)
    assert_refused(gimp, layer, gimp.blur_form(loose), "not part of an image")


def test_depth_map_in_a_deleted_group(gimp, layer):
    group, depth_map = add_grouped_layer(gimp, gimp.image_of(layer))
    gimp.call("gimp-image-remove-layer", gimp.image_of(layer), group)
    assert_refused(gimp, layer, gimp.blur_form(layer, depth_map), DELETED)


@pytest.mark.parametrize("kind", ["layer", "mask", "mask's layer", "channel"])
def test_deleted_depth_map(gimp, layer, kind):
    image = gimp.image_of(layer)
    other = gimp.add_layer(image, flat(96, 72, 1, 1, 1))
    mask, channel = gimp.add_mask(other), gimp.add_channel(image, 96, 72)
    depth_map, deletion = {
        "layer": (other, form("gimp-image-remove-layer", image, other)),
        "mask": (mask, form("gimp-layer-remove-mask", other, 1)),
        "mask's layer": (mask, form("gimp-image-remove-layer", image, other)),
        "channel": (channel, form("gimp-image-remove-channel", image, channel)),
    }[kind]
    gimp.eval(deletion)
    assert_refused(gimp, layer, gimp.blur_form(layer, depth_map), DELETED)


def test_depth_map_that_is_in_no_image(gimp, layer):
    loose = gimp.new_layer(gimp.image_of(layer), 96, 72, 0)
    assert_refused(gimp, layer, gimp.blur_form(layer, loose), "depth map .* not part of an image")


def test_depth_map_of_a_closed_image(gimp, layer):
    image, depth_map = gimp.open_pixels(flat(96, 72, 1))
    gimp.call("gimp-image-delete", image)
    assert_refused(gimp, layer, gimp.blur_form(layer, depth_map), DELETED)


@pytest.mark.parametrize("settings, advice", [
    ({"radius": -1}, "range|from 0 to 1500"),
    ({"quality": 11}, "range|from 1 to 10"),
    pytest.param({"edges": "mirror"}, "wrap or transparent", marks=only_gimp2),
    ({"radios": 5}, "radios"),
    ({"profile": "0,5 1,0"}, "decimal comma"),
    ({"profile": "0 0"}, "all zero"),
    ({"profile": "1 " * 2100}, "too long"),
], ids=lambda value: str(value)[:24])
def test_bad_settings(gimp, layer, settings, advice):
    assert_refused(gimp, layer, gimp.blur_form(layer, **settings), advice)


@only_gimp2
@pytest.mark.parametrize("radius, quality, advice", [
    (1501, 7, "radius must be"), (Scheme("(sqrt -1)"), 7, "radius"), (5, 0, "quality must be")])
def test_bad_numbers_that_gimp_2_lets_through(gimp, layer, radius, quality, advice):
    call = form(PROCEDURE, NONINTERACTIVE, gimp.image_of(layer), layer, radius, quality)
    assert_refused(gimp, layer, call, advice)


@only_gimp3
@pytest.mark.parametrize("name, value", [("radius", Scheme("(sqrt -1)")), ("edges", "mirror")])
def test_values_that_gimp_3_drops_before_the_plug_in_sees_them(gimp, name, value):
    result = gimp.blurred(photo(), **{name: value})
    assert f"out of range for property '{name}'" in gimp.log
    assert difference(result, gimp.blurred(photo())) < 1e-5


@only_gimp3
@pytest.mark.parametrize("with_group, advice", [(True, "layer group"), (False, "nothing to blur")])
def test_all_drawables_are_checked_first(gimp, with_group, advice):
    image = gimp.new_image(96, 72)
    group, layer = add_grouped_layer(gimp, image)
    call = form(PROCEDURE, run_mode=NONINTERACTIVE, image=image,
                drawables=[layer, group] if with_group else [])
    assert_refused(gimp, layer, call, advice)
