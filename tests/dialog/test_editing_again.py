# SPDX-License-Identifier: LGPL-3.0-or-later
"""The dialog reopens an editable blur, with its map, selection and strokes."""
import numpy as np

from dialog_driver import Dialog
from dialog_photo import SCENE, Photo, scene
from gimp_process import GIMP_MAJOR
from pictures import FIXTURES
from portraits import HEIGHT, WIDTH, depth, matte
from test_brush import shows, take_brush, wait_for_places
from test_editable import count_blurs, layers_of, open_map, save, shown


def levels(gui, image):
    return np.rint(255 * shown(gui, image))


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


def test_strokes_come_back_from_the_file_and_can_be_erased(gui, tmp_path):
    photo = Photo(gui)
    dialog = photo.open_dialog()
    dialog.toggle("editable")
    take_brush(dialog, "s")
    dialog.drag(50, 150, 300, 0)
    wait_for_places(dialog, sharp=[(100, 150), (300, 150)], blurred=[(200, 230)])
    dialog.ok()
    save(gui, photo.image, tmp_path / "painted.xcf")

    image, layer = gui.load(tmp_path / "painted.xcf")
    assert shows(levels(gui, image), SCENE, sharp=[(100, 150), (300, 150)], blurred=[(200, 230)])
    dialog = Dialog(gui, layer)
    take_brush(dialog, "e")
    dialog.click(300, 150)
    # The eraser tints the strokes.
    dialog.xdotool("key", "Escape")
    wait_for_places(dialog, sharp=[(100, 150)], blurred=[(300, 150)])
    dialog.ok()
    assert count_blurs(gui, image) == 1
    assert shows(levels(gui, image), SCENE, sharp=[(100, 150)], blurred=[(300, 150)])


# What the fixtures of 1.2 hold, besides a sharp stroke along the top.
SAVED = {"radius": 9, "focus": 0.25, "focus_range": 0.125, "invert_depth": True, "rim": 0.5,
         "invert_selection": True}
SAVED_FILE = FIXTURES / ("filter-1.2.xcf" if GIMP_MAJOR == 3 else "layer-1.2.xcf")


def blur_as_saved(gui, **settings):
    photo = Photo(gui, scene(WIDTH, HEIGHT))
    gui.select(photo.image, 130, 70, 30, 40)
    gui.blur(photo.layer, open_map(gui, 1 - depth(3), "u16'"), subject_matte=open_map(gui, matte(2)),
             **SAVED, **settings)
    gui.call("gimp-selection-none", photo.image)
    return photo


def test_a_file_of_version_1_2(gui):
    photo = blur_as_saved(gui)
    expected = photo.read()
    image, layer = gui.load(SAVED_FILE)
    # On 2.10 only running the filter again shows that all was kept.
    dialog = Dialog(gui, layer)
    dialog.ok()
    found = levels(gui, image)
    assert np.abs(found - expected)[40:].max() <= 2
    assert shows(found, photo.original, sharp=[(130, 12)], blurred=[(20, 12)])
    assert not shows(expected, photo.original, sharp=[(130, 12)], blurred=[])
