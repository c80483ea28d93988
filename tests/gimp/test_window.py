# SPDX-License-Identifier: LGPL-3.0-or-later
"""What takes GIMP's own window: undo, cancelling and the menu."""
import contextlib

import numpy as np
import pytest

from gimp_images import NONINTERACTIVE, PROCEDURE, WITH_LAST_VALUES
from gimp_process import GimpError, wait_for
from gimp_window import WindowedGimp
from pictures import assert_within_a_level, blurred_by_operation, difference, only_gimp3, photo


@pytest.fixture(scope="module")
def windowed(tmp_path_factory, display):
    with WindowedGimp(tmp_path_factory.mktemp("window"), display) as gimp:
        yield gimp


def assert_one_undo_restores(gimp, title, layers):
    """The step before the blur is a change of opacity, which must stay."""
    assert all(difference(gimp.read(layer), photo()) > 0.1 for layer in layers)
    gimp.press(title, "ctrl+z")
    wait_for(lambda: np.array_equal(gimp.read(layers[0]), photo()), "the undo")
    assert all(np.array_equal(gimp.read(layer), photo()) for layer in layers)
    assert gimp.call("gimp-layer-get-opacity", layers[0]) == 50


def test_one_undo_step(windowed):
    image, layer = windowed.open_pixels(photo())
    title = windowed.show(image)
    windowed.call("gimp-layer-set-opacity", layer, 50)
    windowed.blur(layer, radius=5)
    assert_one_undo_restores(windowed, title, [layer])


@only_gimp3
def test_one_undo_step_for_several_layers(windowed):
    image, first = windowed.open_pixels(photo())
    layers = [first, windowed.add_layer(image, photo())]
    title = windowed.show(image)
    windowed.call("gimp-layer-set-opacity", first, 50)
    windowed.call(PROCEDURE, run_mode=NONINTERACTIVE, image=image, drawables=layers)
    assert_one_undo_restores(windowed, title, layers)


def test_repeat_without_last_values_uses_the_defaults(windowed):
    layer = windowed.open_pixels(photo(), "u8'", perceptual=True)[1]
    windowed.eval(windowed.menu_form(layer, WITH_LAST_VALUES))
    assert_within_a_level(windowed.read(layer, perceptual=True), blurred_by_operation(windowed, photo()))


def test_cancelling_the_progress_bar(windowed):
    pixels = photo(4000, 3000, channels=1)
    image, layer = windowed.open_pixels(pixels)
    # Noise at every depth makes a render that outlasts any key press.
    depth_map = windowed.open_pixels(photo(1000, 750, channels=1))[1]
    title = windowed.show(image)
    windowed.call("gimp-image-clean-all", image)
    windowed.send(windowed.blur_form(layer, depth_map, radius=100, quality=10))
    windowed.cancel_progress(title)
    # Whether a cancelled call is an error to Script-Fu depends on the version.
    with contextlib.suppress(GimpError):
        windowed.receive()
    windowed.assert_untouched(layer, pixels)
