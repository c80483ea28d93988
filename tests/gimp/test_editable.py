# SPDX-License-Identifier: LGPL-3.0-or-later
"""editable=true: a filter on GIMP 3, and a new layer on 2.10."""
import numpy as np
import pytest

from gimp_images import NONINTERACTIVE, Gimp
from gimp_process import GIMP_MAJOR, GimpError, wait_for
from gimp_window import WindowedGimp
from pictures import LEVEL, difference, flat, only_gimp2, only_gimp3
from portraits import HEIGHT, WIDTH, depth, matte, portrait

AUTOMATIC = {"radius": 9, "refine_edges": True, "auto_focus": True, "highlight_recovery": 1}


def open_map(gimp, pixels, precision="u8'"):
    return gimp.open_pixels(pixels, precision, perceptual=True)[1]


def open_portrait(gimp):
    return gimp.open_pixels(portrait(), "u8'", perceptual=True)


def shown(gimp, image):
    layer = gimp.call("gimp-layer-new-from-visible", image, image, "Visible")
    return gimp.read(layer, perceptual=True)


def layers_of(gimp, image):
    return list(gimp.eval(f"(gimp-image-get-layers {image})")[-1])


def save(gimp, image, path):
    if GIMP_MAJOR == 3:
        gimp.call("gimp-xcf-save", NONINTERACTIVE, image, path)
    else:
        gimp.call("gimp-xcf-save", 0, image, layers_of(gimp, image)[0], path, path)


def count_blurs(gimp, image):
    layers = layers_of(gimp, image)
    if GIMP_MAJOR == 2:
        return len(layers) - 1
    return len(gimp.eval(f"(gimp-drawable-get-filters {layers[0]})")[0])


def assert_alike(a, b):
    assert difference(a, b) < 2.01 * LEVEL


def automatic(gimp):
    return AUTOMATIC | {"depth_map": open_map(gimp, depth(3), "u16'"),
                        "subject_matte": open_map(gimp, matte(2))}


CASES = {
    "small maps": automatic,
    "white is near": lambda gimp: {"radius": 12, "depth_map": open_map(gimp, 1 - depth()),
                                   "invert_depth": True, "focus_at_point": True, "blades": 6},
    "distances": lambda gimp: {"depth_map": gimp.open_pixels(2 + 30 * depth(2))[1], "focus": 0.1},
    "matte and band": lambda gimp: {"subject_matte": open_map(gimp, matte()), "focus_shape": "band",
                                    "focus_y": 0.9},
    "nothing": lambda gimp: {"radius": 6},
}


@pytest.mark.parametrize("case", CASES)
def test_it_gives_the_destructive_result(gimp, tmp_path, case):
    settings = CASES[case](gimp)
    expected = gimp.blurred(portrait(), "u8'", True, **settings)
    assert difference(expected, portrait()) > 40 * LEVEL
    image, layer = open_portrait(gimp)
    gimp.blur(layer, editable=True, **settings)
    assert difference(gimp.read(layer, perceptual=True), portrait()) < 1e-5
    assert count_blurs(gimp, image) == 1
    assert_alike(shown(gimp, image), expected)
    assert_alike(shown(gimp, gimp.call("gimp-image-duplicate", image)), expected)
    save(gimp, image, tmp_path / "editable.xcf")
    assert_alike(shown(gimp, gimp.load(tmp_path / "editable.xcf")[0]), expected)


@pytest.mark.parametrize("settings", [{}, {"refine_edges": True, "invert_selection": True},
                                      {"selection_only": False}], ids=str)
def test_it_carries_the_selection(gimp, tmp_path, settings):
    def blurred(**more):
        image = gimp.new_image(WIDTH + 20, HEIGHT + 20, "u8'")
        layer = gimp.add_layer(image, portrait(), (12, 7), perceptual=True)
        gimp.select(image, 60, 30, 60, 90)
        gimp.call("gimp-selection-feather", image, 5)
        bounds = gimp.call("gimp-selection-bounds", image)
        gimp.blur(layer, radius=8, **settings, **more)
        assert gimp.call("gimp-selection-bounds", image) == bounds
        return image

    expected = shown(gimp, blurred())
    image = blurred(editable=True)
    assert_alike(shown(gimp, image), expected)
    gimp.call("gimp-selection-none", image)
    save(gimp, image, tmp_path / "selected.xcf")
    assert_alike(shown(gimp, gimp.load(tmp_path / "selected.xcf")[0]), expected)


def test_a_second_run_replaces_the_first_in_one_undo_step(tmp_path, display):
    with WindowedGimp(tmp_path, display) as gimp:
        settings = automatic(gimp)
        first, second = (gimp.blurred(portrait(), "u8'", True, **settings | {"radius": radius})
                         for radius in (4, 14))
        image, layer = open_portrait(gimp)
        title = gimp.show(image)
        for radius in 4, 14:
            gimp.blur(layers_of(gimp, image)[0], editable=True, **settings | {"radius": radius})
        assert count_blurs(gimp, image) == 1
        assert_alike(shown(gimp, image), second)
        for key, expected in ("ctrl+z", first), ("ctrl+z", portrait()), ("ctrl+y", first):
            gimp.press(title, key)
            wait_for(lambda: difference(shown(gimp, image), expected) < 2.01 * LEVEL, key)


def test_a_mask_is_refused(gimp):
    _, layer = open_portrait(gimp)
    with pytest.raises(GimpError, match="Only a layer can have an editable blur"):
        gimp.blur(gimp.add_mask(layer), editable=True)


@only_gimp2
def test_the_sharp_layer_does_not_show_through(gimp):
    pixels = flat(60, 40, 1, 0, 0, 0)
    pixels[15:25, 25:35, 3] = 1
    image, layer = gimp.open_pixels(pixels)
    gimp.blur(layer, radius=12, editable=True)
    visible = gimp.call("gimp-layer-new-from-visible", image, image, "Visible")
    assert gimp.read(visible, 4)[..., 3].max() < 0.3


def edit_filter(gimp, layer, script):
    gimp.python_fu(f"""
[effect] = Gimp.Drawable.get_by_id({layer}).get_filters()
config = effect.get_config()
{script}
effect.update()
""")


@only_gimp3
def test_the_filter_changes_its_radius_and_focus_and_keeps_its_maps(gimp):
    settings = automatic(gimp)
    image, layer = open_portrait(gimp)
    gimp.blur(layer, editable=True, **settings)
    edit_filter(gimp, layer, """
for name, value in ('radius', 15), ('focus', 0.9), ('focus-range', 0), ('maps', ''):
    config.set_property(name, value)""")
    assert_alike(shown(gimp, image), gimp.blurred(
        portrait(), "u8'", True, **settings | {"radius": 15, "focus": 0.9, "auto_focus": False}))


@only_gimp3
@pytest.mark.parametrize("call, turn", [
    (("gimp-image-flip", 0), np.fliplr), (("gimp-image-rotate", 0), lambda a: np.rot90(a, -1)),
    (("gimp-image-rotate", 1), lambda a: np.rot90(a, 2))], ids=["flip", "90", "180"])
def test_the_filter_follows_a_turn(gimp, call, turn):
    image, layer = open_portrait(gimp)
    gimp.blur(layer, open_map(gimp, depth()), radius=9, editable=True)
    gimp.call(call[0], image, call[1])
    assert_alike(shown(gimp, image),
                 gimp.blurred(turn(portrait()), "u8'", True, radius=9,
                              depth_map=open_map(gimp, turn(depth()))))


@only_gimp3
def test_the_filter_says_that_the_layer_was_cropped(gimp):
    image, layer = open_portrait(gimp)
    gimp.blur(layer, open_map(gimp, depth()), radius=9, editable=True)
    gimp.call("gimp-image-crop", image, WIDTH - 16, HEIGHT - 12, 16, 0)
    assert difference(shown(gimp, image), portrait()[:-12, 16:]) < 0.5 * LEVEL
    # As GIMP prints what it would show in a window.
    assert "GEGL-Warning: lensblur:editable: The layer has been cropped" in gimp.log
    edit_filter(gimp, layer, "assert 'has been cropped' in config.get_property('error')")


@only_gimp3
def test_a_missing_module_is_named(tmp_path):
    with Gimp(tmp_path, env={"XDG_DATA_HOME": str(tmp_path / "empty")}) as bare:
        image, layer = open_portrait(bare)
        with pytest.raises(GimpError, match="needs the plug-in's GEGL module"):
            bare.blur(layer, editable=True)
        assert count_blurs(bare, image) == 0
