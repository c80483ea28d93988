# SPDX-License-Identifier: LGPL-3.0-or-later
"""The dialog reopens an editable blur, with its map, selection and strokes."""
import numpy as np

from dialog_driver import Dialog
from dialog_photo import SCENE, Photo
from test_editable import count_blurs, layers_of, shown


def levels(gui, image):
    return np.rint(255 * shown(gui, image))


def is_sharp(pixels, x, y):
    return np.abs(pixels - SCENE)[y - 3:y + 3, x - 3:x + 3].max() <= 1


def test_it_reopens_without_the_map_and_can_end_as_pixels(gui):
    photo = Photo(gui)
    map_image, depth_map = gui.open_pixels(np.linspace(0, 1, 100)[None, :, None].repeat(75, 0), "u16'", True)
    gui.select(photo.image, 0, 0, 400, 200)
    expected = photo.result(depth_map, radius=15, focus=0.25)
    gui.blur(photo.layer, depth_map, radius=4, focus=0.25, editable=True)
    gui.call("gimp-selection-none", photo.image)
    gui.call("gimp-image-delete", map_image)

    dialog = Dialog(gui, layers_of(gui, photo.image)[0])
    dialog.set(radius=15)
    dialog.wait_for_preview(expected)
    dialog.ok()
    assert count_blurs(gui, photo.image) == 1
    assert np.abs(levels(gui, photo.image) - expected).max() <= 2
    assert np.array_equal(photo.read(), SCENE)

    layer = layers_of(gui, photo.image)[0]
    dialog = Dialog(gui, layer)
    dialog.toggle("editable")
    dialog.ok()
    assert np.abs(255 * gui.read(layer, perceptual=True) - expected).max() <= 2
    assert np.abs(levels(gui, photo.image) - expected).max() <= 2
