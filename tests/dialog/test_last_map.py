# SPDX-License-Identifier: LGPL-3.0-or-later
"""A depth map stays with the photo for which it was chosen."""
import numpy as np

from dialog_driver import Dialog, matches
from dialog_photo import SCENE, Photo
from gimp_images import WITH_LAST_VALUES
from gimp_process import wait_for


def test_the_next_photo_does_not_get_the_map(gui):
    first = Photo(gui)
    depth_map = gui.add_mask(first.layer)
    gui.write(depth_map, np.broadcast_to(np.arange(400)[:, None] >= 200, (300, 400, 1)))
    gui.call("gimp-layer-set-edit-mask", first.layer, False)
    uniform, with_map = first.result(), first.result(depth_map)
    dialog = first.open_dialog()
    dialog.keep("by a depth map")
    dialog.press("depth map", "End")
    dialog.wait_for_preview(with_map)
    dialog.ok()

    second = Photo(gui)
    dialog = Dialog(gui, second.layer)
    dialog.wait_for_preview(uniform)
    dialog.cancel()
    gui.eval(gui.menu_form(second.layer, WITH_LAST_VALUES))
    assert matches(second.read(), uniform)

    gui.write(first.layer, SCENE / 255, perceptual=True)
    gui.eval(gui.menu_form(first.layer, WITH_LAST_VALUES))
    assert matches(first.read(), with_map)


def test_ok_takes_the_map_as_it_was_painted_meanwhile(gui):
    photo = Photo(gui)
    map_image, depth_map = gui.open_pixels(np.broadcast_to(np.arange(400)[:, None] >= 200, (300, 400, 1)))
    previewed = photo.result(depth_map)
    display = gui.call("gimp-display-new", map_image)
    dialog = photo.open_dialog()
    dialog.keep("by a depth map")
    dialog.xdotool("windowraise", dialog.window)
    dialog.wait_for_preview(previewed)
    # Fills it with black, which is in focus.
    window = wait_for(lambda: dialog.find(".*Untitled"), "the map's window")[0]
    dialog.xdotool("windowfocus", "--sync", window, "sleep", 0.5, "key", "ctrl+comma", "sleep", 2)
    dialog.focus()
    dialog.ok()
    assert not gui.read(depth_map, 1).any()
    gui.call("gimp-display-delete", display)
    assert matches(photo.read(), SCENE)
