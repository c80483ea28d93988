# SPDX-License-Identifier: LGPL-3.0-or-later
"""A picture that the dialog's driver can find on the screen."""
import numpy as np

from dialog_driver import Dialog, matches
from gimp_process import GIMP_MAJOR


def scene(width=400, height=300):
    """Blue grain with white lamps, in 8-bit levels."""
    pixels = np.random.default_rng(1).integers((0, 20, 110), (50, 90, 190), (height, width, 3))
    y, x = np.mgrid[:height, :width]
    pixels[(x % 170 // 4 == 20) & (y % 130 // 4 == 16)] = 255
    return pixels


SCENE = scene()


def first_layer(gimp):
    """The newest image, and its top layer."""
    image = gimp.eval("(gimp-get-images)" if GIMP_MAJOR == 3 else "(gimp-image-list)")[-1][0]
    return image, gimp.eval(f"(gimp-image-get-layers {image})")[-1][0]


class Photo:
    def __init__(self, gui, pixels=SCENE):
        self.gui = gui
        self.original = pixels
        self.image, self.layer = gui.open_pixels(pixels / 255, "u8'", perceptual=True)

    def read(self):
        return np.rint(255 * self.gui.read(self.layer, perceptual=True)).astype(int)

    def result(self, depth_map=-1, **settings):
        """What a script gets with these settings.  The photo is put back."""
        self.gui.blur(self.layer, depth_map, **settings)
        result = self.read()
        self.gui.write(self.layer, self.original / 255, perceptual=True)
        assert not matches(result, self.original)
        return result

    def open_dialog(self):
        """With the default settings."""
        dialog = Dialog(self.gui, self.layer)
        dialog.reset()
        return dialog
