# SPDX-License-Identifier: LGPL-3.0-or-later
"""A phone's photo through the dialog and Repeat Last."""
import numpy as np
import pytest

import gimp_process
from dialog_driver import Dialog, matches, start_gimp
from dialog_photo import first_layer
from gimp_images import WITH_LAST_VALUES
from gimp_process import GIMP_MAJOR, GimpError, wait_for
from phone_files import dynamic_depth, encode, levels, scene, true_depth

# Blue, for the dialog's driver to find.
MAIN, SHARP = (scene(256, 192, seed) // np.uint8((4, 1, 2)) + np.uint8((0, 0, 120))
               for seed in (1, 2))
NEAR, FAR = np.s_[8:56, 8:120], np.s_[130:184, 8:120]


def kept_share(result, source, area):
    """Of the source's fine detail in an area: 1 where it is sharp."""
    after, before = (np.diff(pixels[area][..., 1].astype(float), 2) for pixels in (result, source))
    return np.sum(after * before) / np.sum(before**2)


def is_refocused(result):
    return kept_share(255 * result, SHARP, NEAR) > 0.9 and kept_share(255 * result, SHARP, FAR) < 0.2


def open_in_gimp(path, folder, display, monkeypatch):
    """As a user's GIMP opens it: a script's would not know the file on GIMP 3."""
    command = gimp_process.batch_command
    monkeypatch.setattr(gimp_process, "batch_command",
                        lambda *arguments, **named: [*command(*arguments, **named), str(path)])
    return start_gimp(folder, display)


def save_change_and_load(dialog, folder, as_opened):
    """With GIMP 3's own buttons."""
    def shows_more_than_unblurred():
        shown = dialog.preview()
        return shown.shape == as_opened.shape and not matches(shown, as_opened)

    dialog.xdotool("key", "alt+s")
    wait_for(lambda: list(folder.glob("gimp/plug-in-settings/*.default")), "the saved settings")
    dialog.press("keep sharp", "Home", "Down")
    dialog.set(radius=0)
    dialog.wait_for_preview(as_opened)
    dialog.xdotool("key", "alt+l")
    wait_for(shows_more_than_unblurred, "the loaded settings")


def test_dialog_and_repeat_refocus_the_original(tmp_path, display, monkeypatch):
    path = tmp_path / "photo.jpg"
    path.write_bytes(dynamic_depth(encode(MAIN), encode(levels(true_depth())), encode(SHARP)))
    with open_in_gimp(path, tmp_path, display, monkeypatch) as gimp:
        image, layer = first_layer(gimp)
        as_opened = np.rint(255 * gimp.read(layer, perceptual=True))
        dialog = Dialog(gimp, layer)
        dialog.set(radius=10)
        dialog.ok()
        assert is_refocused(gimp.read(layer, perceptual=True))

        gimp.write(layer, as_opened / 255, perceptual=True)
        dialog = Dialog(gimp, layer)
        dialog.press("keep sharp", "End")
        if GIMP_MAJOR == 3:
            save_change_and_load(dialog, tmp_path, as_opened)
        dialog.ok()
        assert is_refocused(gimp.read(layer, perceptual=True))

        gimp.write(layer, MAIN[::-1] / 255, perceptual=True)
        gimp.eval(gimp.menu_form(layer, WITH_LAST_VALUES))
        assert is_refocused(gimp.read(layer, perceptual=True)[::-1])

        gimp.call("gimp-image-crop", image, 200, 192, 0, 0)
        before = gimp.read(layer)
        with pytest.raises(GimpError, match="cropped"):
            gimp.eval(gimp.menu_form(layer, WITH_LAST_VALUES))
        assert np.abs(gimp.read(layer) - before).max() < 1e-5
