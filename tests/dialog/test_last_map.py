# SPDX-License-Identifier: LGPL-3.0-or-later
"""A depth map stays with the photo for which it was chosen."""
import numpy as np

from dialog_driver import Dialog, matches
from dialog_photo import SCENE, Photo
from gimp_images import WITH_LAST_VALUES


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
