# SPDX-License-Identifier: LGPL-3.0-or-later
"""Painting on the preview, with real mouse events and keys."""
import numpy as np

from dialog_driver import matches
from dialog_photo import SCENE, Photo, scene
from gimp_process import wait_for


def around(pixels, x, y):
    return pixels[y - 6:y + 6, x - 6:x + 6]


def shows(pixels, original, sharp, blurred):
    return (pixels.shape == original.shape
            and all(matches(around(pixels, *at), around(original, *at)) for at in sharp)
            and all(around(pixels, *at)[..., 2].std() < 6 for at in blurred))


def wait_for_places(dialog, sharp=(), blurred=()):
    """With the pointer away, so that the brush's outline hides nothing."""
    dialog.xdotool("mousemove", 2, 2)
    wait_for(lambda: shows(dialog.preview(), SCENE, sharp, blurred), f"{sharp} sharp, not {blurred}")


def take_brush(dialog, key):
    """Plain keys belong to an entry while that has the focus."""
    dialog.press("preset")
    dialog.xdotool("key", key)


def holding(dialog, key, action, *args):
    dialog.xdotool("keydown", key)
    action(*args)
    dialog.xdotool("keyup", key)


def test_paint_erase_undo_and_redo(gui):
    photo = Photo(gui)
    plain = photo.result()
    dialog = photo.open_dialog()
    dialog.wait_for_preview(plain)
    take_brush(dialog, "s")
    dialog.drag(50, 150, 300, 0)
    wait_for_places(dialog, sharp=[(50, 150), (150, 150), (350, 150)], blurred=[(200, 200)])
    holding(dialog, "ctrl", dialog.click, 150, 150)
    dialog.xdotool("key", "e")
    dialog.click(250, 150)
    # Escape puts the eraser down, and leaves the dialog open.
    dialog.xdotool("key", "Escape")
    wait_for_places(dialog, sharp=[(50, 150), (200, 150)], blurred=[(150, 150), (250, 150)])
    dialog.xdotool("key", "ctrl+z", "ctrl+z", "ctrl+z")
    dialog.wait_for_preview(plain)
    dialog.xdotool("key", "ctrl+y", "ctrl+shift+z")
    wait_for_places(dialog, sharp=[(250, 150)], blurred=[(150, 150)])

    dialog.xdotool("key", "s", *["bracketright"] * 6)
    dialog.click(300, 240)
    wait_for_places(dialog, sharp=[(300, 240), (330, 240)])
    assert dialog.fits_a_small_screen()
    shown = dialog.preview()
    dialog.ok()
    assert matches(photo.read(), shown)


def test_paint_both_sides_of_a_selection(gui):
    photo = Photo(gui)
    gui.call("gimp-image-select-rectangle", photo.image, 2, 200, 0, 200, 300)
    dialog = photo.open_dialog()
    wait_for_places(dialog, sharp=[(100, 150)], blurred=[(300, 150)])
    take_brush(dialog, "b")
    dialog.click(100, 150)
    dialog.xdotool("key", "x")
    dialog.click(300, 150)
    wait_for_places(dialog, sharp=[(300, 150), (100, 250)], blurred=[(100, 150), (300, 250)])
    shown = dialog.preview()
    dialog.ok()
    assert matches(photo.read(), shown)


def test_shift_click_keeps_a_second_thing_sharp(gui):
    photo = Photo(gui)
    depths = np.ones((300, 400, 1))
    depths[100:200, 20:120] = 0
    depths[100:280, 200:380] = 0.6
    gui.open_pixels(depths, "u8'", perceptual=True)
    dialog = photo.open_dialog()
    dialog.keep("by a depth map")
    wait_for_places(dialog, sharp=[(70, 150)], blurred=[(220, 120)])
    holding(dialog, "shift", dialog.click, 360, 260)
    wait_for_places(dialog, sharp=[(70, 150), (220, 120), (360, 260)], blurred=[(160, 150)])
    shown = dialog.preview()
    dialog.ok()
    assert matches(photo.read(), shown)


def test_zoom_to_what_is_sharp_and_paint_there(gui):
    large = scene(1600, 1200)
    photo = Photo(gui, large)
    dialog = photo.open_dialog()
    height, width = dialog.preview().shape[:2]
    take_brush(dialog, "s")
    dialog.click(width * 5 // 16, height * 8 // 12)

    def middle_is_sharp():
        shown = dialog.preview()
        return shown.size and around(shown, shown.shape[1] // 2, shown.shape[0] // 2)[..., 2].std() > 18

    dialog.xdotool("mousemove", 2, 2)
    wait_for(lambda: around(dialog.preview(), width * 5 // 16, height * 8 // 12)[..., 2].std() > 6,
             "the stroke")
    dialog.press("1:1")
    wait_for(middle_is_sharp, "the stroke in the middle")
    height, width = dialog.preview().shape[:2]
    # Space pans, and leaves no stroke.
    dialog.xdotool("key", "s", "s")
    holding(dialog, "space", dialog.drag, width // 2, height // 2, -200, 100)
    dialog.click(width // 2, height // 2)
    dialog.ok()
    assert shows(photo.read(), large, sharp=[(500, 800), (700, 700)], blurred=[(610, 750), (700, 750)])
