# SPDX-License-Identifier: LGPL-3.0-or-later
"""refine-edges with a selection, which is changed for the merge and put back."""
import numpy as np
import pytest

from gimp_images import NONINTERACTIVE, PROCEDURE
from gimp_process import wait_for
from pictures import difference, only_gimp3
from test_window import WindowedGimp

WIDTH, HEIGHT = 120, 90
SUBJECT = np.s_[25:65, 40:80]


def portrait():
    """A chequered red square on blue stripes."""
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    pixels = np.array([0.05, 0.1, 0.4]) * (1 + 0.5 * (x // 2 % 2))[..., None]
    pixels[SUBJECT] = (np.array([0.5, 0.1, 0.03]) * (1 + 0.5 * ((x + y) % 2))[..., None])[SUBJECT]
    return pixels.astype(np.float32)


def select_background(gimp, image, offset=(0, 0), gap=3, feather=0):
    """Leaves a rim of `gap` pixels around the subject unselected."""
    gimp.select(image, 40 + offset[0] - gap, 25 + offset[1] - gap, 40 + 2 * gap, 40 + 2 * gap)
    gimp.call("gimp-selection-invert", image)
    if feather:
        gimp.call("gimp-selection-feather", image, feather)


def selection_of(gimp, image):
    return gimp.read(gimp.call("gimp-image-get-selection", image), 1)


def assert_clean_outline(after, before):
    rim = np.s_[22:25, 42:78]
    assert difference(after[SUBJECT], before[SUBJECT]) < 0.01
    assert np.ptp(before[rim][..., 2]) > 0.15
    assert np.ptp(after[rim][..., 2]) < 0.02
    assert after[rim][..., 0].max() < 0.08


@pytest.mark.parametrize("precision, offset, gap, feather", [
    ("u8'", (0, 0), 3, 0), ("u8'", (13, -9), -2, 9), ("u16", (-15, 7), 2, 6),
    ("float'", (5, 5), -2, 9)])
def test_rough_selection_gives_a_clean_outline_and_stays(gimp, precision, offset, gap, feather):
    image = gimp.new_image(140, 100, precision)
    layer = gimp.add_layer(image, portrait(), offset)
    select_background(gimp, image, offset, gap, feather)
    before, selection = gimp.read(layer), selection_of(gimp, image)
    gimp.blur(layer, radius=10, refine_edges=True)
    assert_clean_outline(gimp.read(layer), before)
    assert difference(selection_of(gimp, image), selection) < 1e-6


def test_refined_selection_may_leave_its_bounds(gimp):
    image, layer = gimp.open_pixels(portrait())
    gimp.select(image, 43, 28, 34, 34)
    bounds = gimp.call("gimp-selection-bounds", image)
    gimp.blur(layer, radius=10, refine_edges=True)
    after = gimp.read(layer)
    assert np.ptp(after[SUBJECT][..., 0]) < 0.03
    after[SUBJECT] = portrait()[SUBJECT]
    assert difference(after, portrait()) < 1e-5
    assert gimp.call("gimp-selection-bounds", image) == bounds


def test_the_canvas_is_no_outline(gimp):
    """The subject's edge lies just inside it, and everything is selected."""
    image = gimp.new_image(80, 90)
    layer = gimp.add_layer(image, portrait(), (-37, 0))
    gimp.call("gimp-selection-all", image)
    gimp.blur(layer, radius=10, refine_edges=True)
    assert gimp.read(layer)[30:60, 37:40, 0].min() > 0.07


@only_gimp3
def test_each_of_several_layers_has_its_own_outline(gimp):
    image = gimp.new_image(140, 100)
    layers = [gimp.add_layer(image, portrait(), offset) for offset in ((0, 0), (2, 2))]
    select_background(gimp, image)
    selection = selection_of(gimp, image)
    gimp.call(PROCEDURE, run_mode=NONINTERACTIVE, image=image, drawables=layers, radius=10,
              refine_edges=True)
    for layer in layers:
        assert_clean_outline(gimp.read(layer), portrait())
    assert np.array_equal(selection_of(gimp, image), selection)


def test_one_undo_step_and_one_redo(tmp_path, display):
    with WindowedGimp(tmp_path, display) as gimp:
        image, layer = gimp.open_pixels(portrait())
        title = gimp.show(image)
        select_background(gimp, image, feather=5)
        selection = selection_of(gimp, image)
        gimp.call("gimp-layer-set-opacity", layer, 50)
        gimp.blur(layer, radius=10, refine_edges=True)
        blurred = gimp.read(layer)
        assert_clean_outline(blurred, portrait())
        for key, pixels in ("ctrl+z", portrait()), ("ctrl+y", blurred):
            gimp.press(title, key)
            wait_for(lambda: np.array_equal(gimp.read(layer), pixels), key)
            assert np.array_equal(selection_of(gimp, image), selection)
            assert gimp.call("gimp-layer-get-opacity", layer) == 50
