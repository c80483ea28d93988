# SPDX-License-Identifier: LGPL-3.0-or-later
"""Giving the dialog a matte, a selection, or a map that it must find or open."""
import numpy as np
from PIL import Image

from dialog_driver import WARNING_YELLOW, matches
from dialog_photo import SCENE, Photo
from gimp_process import wait_for

Y, X = np.indices((300, 400))
DISC = (np.hypot(X - 130, Y - 90) < 60).astype(float)[..., None]
# As the ground does, it comes nearer towards the bottom.
GROUND = (1 - Y / 299)[..., None]


def open_grey(gui, values):
    return gui.open_pixels(values, "u8'", perceptual=True)[1]


def test_a_matte_alone_with_a_band_and_with_a_map(gui, tmp_path):
    photo = Photo(gui)
    matte, depth_map = open_grey(gui, DISC), open_grey(gui, GROUND)
    Image.fromarray((255 * DISC[..., 0]).astype(np.uint8)).save(tmp_path / "<b>&.png")
    alone, with_band, with_map = (
        photo.result(subject_matte=matte, **others)
        for others in ({}, {"focus_shape": "band"}, {"depth_map": depth_map}))
    assert matches(alone[70:110, 110:150], SCENE[70:110, 110:150])
    assert not matches(with_band, photo.result(focus_shape="band"))
    gui.call("gimp-image-delete", gui.image_of(matte))
    dialog = photo.open_dialog()
    dialog.keep("the subject")
    dialog.open_file("subject", tmp_path / "<b>&.png")
    dialog.wait_for_preview(alone)
    dialog.keep("a band")
    dialog.toggle("show guides")
    dialog.wait_for_preview(with_band)
    dialog.keep("by a depth map")
    dialog.wait_for_preview(with_map)
    dialog.ok()
    assert matches(photo.read(), with_map)


def test_the_selection_can_be_kept_sharp(gui):
    photo = Photo(gui)
    gui.select(photo.image, 90, 20, 200, 150)
    inside = photo.result()
    gui.call("gimp-selection-invert", photo.image)
    outside = photo.result()
    gui.call("gimp-selection-invert", photo.image)
    dialog = photo.open_dialog()
    dialog.wait_for_preview(inside)
    dialog.press("keep sharp", "Down")
    dialog.wait_for_preview(outside)
    dialog.ok()
    assert matches(photo.read(), outside)
    assert gui.call("gimp-selection-bounds", photo.image)[1:] == [90, 20, 290, 170]


def test_a_file_that_is_no_map_then_one_of_disparities(gui, tmp_path):
    (tmp_path / "cut.npy").write_bytes(b"\x93NUMPY\x01")
    np.save(tmp_path / "disparity.npy", np.where(X < 200, 700.0, 100.0))
    photo = Photo(gui)
    expected = photo.result(open_grey(gui, (X >= 200)[..., None].astype(float)))
    dialog = photo.open_dialog()
    dialog.keep("by a depth map")
    dialog.open_file("depth map", tmp_path / "cut.npy")
    dialog.wait_for_text("cut.npy")
    dialog.press("ok")
    dialog.open_file("depth map", tmp_path / "disparity.npy")
    dialog.wait_for_text(r"Distances 100 to 700 \(assumed\)")
    dialog.press("read map as", "End")
    dialog.wait_for_preview(expected)
    dialog.ok()
    assert matches(photo.read(), expected)


def test_a_map_that_looks_inverted_is_said_to(gui):
    photo = Photo(gui)
    expected = photo.result(open_grey(gui, np.maximum(1 - GROUND, 0.8 * DISC)), invert_depth=1)
    dialog = photo.open_dialog()
    dialog.keep("by a depth map")
    dialog.wait_for_text("turn on Invert depth")
    dialog.toggle("invert depth")
    dialog.wait_for_preview(expected)
    assert not dialog.shows(WARNING_YELLOW)
    dialog.cancel()


def test_an_image_opened_meanwhile_is_listed(gui):
    def press_in(title, key):
        dialog.xdotool("windowfocus", "--sync", wait_for(lambda: dialog.find(title), title)[0],
                       "sleep", 0.5, "key", key)

    dialog = Photo(gui).open_dialog()
    dialog.keep("by a depth map")
    press_in("GNU Image Manipulation", "ctrl+n")
    press_in("Create a New Image", "alt+o")
    wait_for(lambda: dialog.find(".Untitled"), "the new image")
    dialog.focus()
    wait_for(lambda: dialog.press("depth map", "End", "sleep", 1) or "only one value" in dialog.log,
             "the blank image to be chosen")
    dialog.cancel()
    press_in(".Untitled", "ctrl+w")
    wait_for(lambda: not dialog.find(".Untitled"), "the image to close")
