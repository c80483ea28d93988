# SPDX-License-Identifier: LGPL-3.0-or-later
"""Images, layers and the filter, alike on both versions of GIMP.

Pixels are arrays of shape (height, width, channels).  Everything else is an id.
"""
import numpy as np

from gimp_process import GIMP_MAJOR, GimpProcess
from script_fu import Scheme, form

PROCEDURE = "plug-in-lens-blur-disc"
INTERACTIVE, NONINTERACTIVE, WITH_LAST_VALUES = 0, 1, 2
REPLACE_MODE = 62
# GimpPrecision.  A prime marks the perceptual encodings, as in babl.
PRECISIONS = {"u8": 100, "u8'": 150, "u16": 200, "u16'": 250, "u32": 300, "u32'": 350,
              "half": 500, "half'": 550, "float": 600, "float'": 650}
LINEAR = {1: "Y", 2: "YA", 3: "RGB", 4: "RGBA"}
PERCEPTUAL = {1: "Y'", 2: "Y'A", 3: "R'G'B'", 4: "R'G'B'A"}


class CommonGimp(GimpProcess):
    def new_image(self, width, height, precision="float", grey=False):
        return self.call("gimp-image-new-with-precision", width, height, int(grey),
                         PRECISIONS[precision])

    def add_layer(self, image, pixels, offset=(0, 0), parent=-1, perceptual=False):
        """The number of channels must suit the image."""
        height, width, channels = pixels.shape
        layer = self.new_layer(image, width, height, {3: 0, 4: 1, 1: 2, 2: 3}[channels])
        self.call("gimp-image-insert-layer", image, layer, parent, 0)
        self.call("gimp-layer-set-offsets", layer, *offset)
        self.write(layer, pixels, perceptual)
        return layer

    def open_pixels(self, pixels, precision="float", perceptual=False):
        """A new image and its only layer."""
        height, width, channels = pixels.shape
        image = self.new_image(width, height, precision, grey=channels < 3)
        return image, self.add_layer(image, pixels, perceptual=perceptual)

    def add_mask(self, layer):
        mask = self.call("gimp-layer-create-mask", layer, 0)
        self.call("gimp-layer-add-mask", layer, mask)
        return mask

    def add_channel(self, image, width, height):
        channel = self.new_channel(image, width, height)
        self.call("gimp-image-insert-channel", image, channel, -1, 0)
        return channel

    def select(self, image, x, y, width, height):
        self.call("gimp-image-select-rectangle", image, 2, x, y, width, height)

    def _probe(self, drawable, action, channels, perceptual):
        model = (PERCEPTUAL if perceptual else LINEAR)[channels]
        self.run_plug_in("pixel-probe", drawable_id=drawable, action=action,
                         format=model + " float", path=self.folder / "pixels")

    def write(self, drawable, pixels, perceptual=False):
        """Bypasses selection, locks and undo."""
        pixels.astype(np.float32).tofile(self.folder / "pixels")
        self._probe(drawable, "write", pixels.shape[2], perceptual)
        self.call("gimp-drawable-update", drawable, 0, 0, pixels.shape[1], pixels.shape[0])

    def read(self, drawable, channels=3, perceptual=False):
        """In the image's own colour space."""
        (self.folder / "pixels").unlink(missing_ok=True)
        self._probe(drawable, "read", channels, perceptual)
        pixels = np.fromfile(self.folder / "pixels", np.float32)
        return pixels.reshape(-1, self.width(drawable), channels)

    def blur(self, drawable, depth_map=-1, **settings):
        """Write highlight_boost for highlight-boost."""
        self.eval(self.blur_form(drawable, depth_map, **settings))

    def assert_untouched(self, drawable, pixels):
        """For an image that was made clean, and still has these linear pixels."""
        assert not self.call("gimp-image-is-dirty", self.image_of(drawable))
        # babl picks its conversions by timing, so two reads can differ in the last bits.
        assert np.abs(self.read(drawable, pixels.shape[2]) - pixels).max() < 1e-5

    def image_of(self, drawable):
        return self.call("gimp-item-get-image", drawable)

    def blurred(self, pixels, precision="float", perceptual=False, **settings):
        image, layer = self.open_pixels(pixels, precision, perceptual)
        self.blur(layer, **settings)
        result = self.read(layer, pixels.shape[2], perceptual)
        self.call("gimp-image-delete", image)
        return result


class Gimp2(CommonGimp):
    def run_plug_in(self, name, **arguments):
        return self.call(name, NONINTERACTIVE, *arguments.values())

    def new_layer(self, image, width, height, kind):
        return self.call("gimp-layer-new", image, width, height, kind, "Layer", 100, 28)

    def new_channel(self, image, width, height):
        return self.call("gimp-channel-new", image, width, height, "Channel", 50, (0, 0, 0))

    def new_group(self, image):
        return self.call("gimp-layer-group-new", image)

    def width(self, drawable):
        return self.call("gimp-drawable-width", drawable)

    def profile_file(self, path):
        return path.as_uri()

    def load(self, path):
        """The image and its top layer."""
        image = self.call("gimp-file-load", NONINTERACTIVE, path, path)
        return image, self.call("gimp-image-get-layers", image)[1][0]

    def blur_form(self, drawable, depth_map=-1, **settings) -> Scheme:
        text = " ".join(f"{name}={value}" for name, value in settings.items())
        return form(PROCEDURE + "-settings", NONINTERACTIVE, self.image_of(drawable),
                    drawable, depth_map, text)

    def menu_form(self, drawable, mode=INTERACTIVE) -> Scheme:
        """What the menu entry, or Filters > Repeat, calls."""
        return form(PROCEDURE, mode, self.image_of(drawable), drawable, 0, 0)


class Gimp3(CommonGimp):
    def run_plug_in(self, name, **arguments):
        return self.call(name, run_mode=NONINTERACTIVE, **arguments)

    def python_fu(self, script):
        """An exception in the script becomes a GimpError."""
        self.run_plug_in("python-fu-eval", script=script)

    def new_layer(self, image, width, height, kind):
        return self.call("gimp-layer-new", image, "Layer", width, height, kind, 100, 28)

    def new_channel(self, image, width, height):
        return self.call("gimp-channel-new", image, "Channel", width, height, 50, (0, 0, 0))

    def new_group(self, image):
        return self.call("gimp-group-layer-new", image, "Group")

    def width(self, drawable):
        return self.call("gimp-drawable-get-width", drawable)

    def profile_file(self, path):
        return path

    def load(self, path):
        image = self.call("gimp-file-load", NONINTERACTIVE, path)
        return image, self.call("gimp-image-get-layers", image)[0]

    def blur_form(self, drawable, depth_map=-1, **settings) -> Scheme:
        if depth_map != -1:
            settings["depth_map"] = depth_map
        return self.menu_form(drawable, NONINTERACTIVE, **settings)

    def menu_form(self, drawable, mode=INTERACTIVE, **settings) -> Scheme:
        return form(PROCEDURE, run_mode=mode, image=self.image_of(drawable),
                    drawables=[drawable], **settings)


class Gimp(Gimp3 if GIMP_MAJOR == 3 else Gimp2):
    """The one that is installed."""
