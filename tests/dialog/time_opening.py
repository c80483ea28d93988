# SPDX-License-Identifier: LGPL-3.0-or-later
"""Times the dialog's opening on a 24 MP photo in real GIMP, for scripts/bench."""
import ctypes
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image

sys.path[:0] = [str(Path(__file__).resolve().parents[1] / folder) for folder in ("gimp", "models")]

from dialog_photo import scene
from gimp_images import INTERACTIVE
from gimp_process import GIMP_MAJOR, GimpError, virtual_display, wait_for
from gimp_window import WindowedGimp
from model_files import write_models
from script_fu import form

RUNS = 5
# Wherever on the screen the dialog opens.
IN_PREVIEW = (400, 384)
SUBSTRUCTURE_NOTIFY_MASK, MAP_NOTIFY, Z_PIXMAP = 1 << 19, 19, 2
X = ctypes.CDLL("libX11.so.6")
X.XOpenDisplay.restype = X.XGetImage.restype = ctypes.c_void_p
X.XDefaultRootWindow.restype = X.XGetPixel.restype = ctypes.c_ulong


class Screen:
    """A screenshot would take longer than some of what is timed."""

    def __init__(self, name):
        self.display = ctypes.c_void_p(X.XOpenDisplay(name.encode()))
        self.root = ctypes.c_ulong(X.XDefaultRootWindow(self.display))
        X.XSelectInput(self.display, self.root, ctypes.c_long(SUBSTRUCTURE_NOTIFY_MASK))
        self.newest_window = None

    def forget_windows(self):
        X.XSync(self.display, True)

    def has_new_window(self):
        # An XEvent, in which XMapEvent's `window` is the sixth word.
        event = (ctypes.c_ulong * 24)()
        found = X.XCheckTypedEvent(self.display, MAP_NOTIFY, event)
        self.newest_window = event[5]
        return found

    def read_row(self, x, width):
        """Red and blue, through the preview."""
        image = ctypes.c_void_p(X.XGetImage(self.display, self.root, x, IN_PREVIEW[1], width, 1,
                                            ctypes.c_long(-1), Z_PIXMAP))
        pixels = np.array([X.XGetPixel(image, i, 0) for i in range(width)])
        X.XDestroyImage(image)
        return pixels >> 16 & 255, pixels & 255

    def shows_the_photo(self):
        red, blue = self.read_row(IN_PREVIEW[0], 1)
        return blue[0] > red[0] + 40

    def shows_the_subject_alone_sharp(self):
        red, blue = self.read_row(0, 2 * IN_PREVIEW[0])
        ball, ground = blue[red > blue + 100], blue[blue > red + 60]
        return (len(ball) > 50 and len(ground) > 50
                and np.abs(np.diff(ball)).mean() > 3 * np.abs(np.diff(ground)).mean() + 2)


def ball_on_stripes():
    """To the tests' models, which take no time, red is the subject and near."""
    y, x = np.ogrid[:4000, :6000]
    pixels = np.where((np.hypot(x - 3000, y - 2000) < 1300)[..., None], np.uint8([240, 20, 20]), np.uint8([20, 60, 130]))
    pixels[..., 2] += np.uint8(x // 24 % 2 * 60)
    return pixels


def time_opening(gimp, screen, call, *has_preview):
    """Seconds from the call to the window, and to the preview."""
    time.sleep(1)
    screen.forget_windows()
    assert not screen.shows_the_photo() and not any(has_come() for has_come in has_preview)
    start, times = time.perf_counter(), []
    gimp.send(call)
    for has_come in screen.has_new_window, *has_preview:
        while not has_come():
            assert time.perf_counter() < start + 20, f"no dialog:\n{gimp.log[-2000:]}"
            time.sleep(0.004)
        times.append(time.perf_counter() - start)
    gimp.xdotool("sleep", "0.5", "windowfocus", "--sync", str(screen.newest_window), "key", "Escape")
    try:
        gimp.receive()
    except GimpError as error:
        assert "cancel" in str(error).lower(), error
    return times


def small_dialog(image, layer):
    """One of GIMP's own plug-ins, with two numbers and no preview."""
    if GIMP_MAJOR == 3:
        return form("plug-in-tile", run_mode=INTERACTIVE, image=image, drawables=[layer])
    return form("plug-in-tile", INTERACTIVE, image, layer, 1, 1, 0)


def use_once(folder, display):
    """A GIMP that quits may leave babl's cache, which slows every plug-in's start."""
    with WindowedGimp(folder, display) as gimp:
        gimp.find(gimp.show(gimp.load(folder / "photo.jpg")[0]))
        time.sleep(2)
        gimp.send("(gimp-quit 1)")
        wait_for(lambda: gimp.process.poll() is not None, "GIMP to quit")


def main():
    with tempfile.TemporaryDirectory() as name, virtual_display() as display:
        folder = Path(name)
        Image.fromarray(scene().astype(np.uint8)).resize((6000, 4000)).save(folder / "photo.jpg")
        use_once(folder, display)
        with WindowedGimp(folder, display, gimprc="(num-processors 2)") as gimp:
            screen = Screen(display)
            image, layer = gimp.load(folder / "photo.jpg")
            window, preview, peer = 1000 * np.median(
                [time_opening(gimp, screen, gimp.menu_form(layer), screen.shows_the_photo)
                 + time_opening(gimp, screen, small_dialog(image, layer))
                 for _ in range(RUNS)], axis=0)
        Image.fromarray(ball_on_stripes()).save(folder / "ball.jpg")
        with WindowedGimp(folder, display, write_models(folder / "models"), "(num-processors 2)") as gimp:
            layer = gimp.load(folder / "ball.jpg")[1]
            automatic = 1000 * np.median(
                [time_opening(gimp, screen, gimp.menu_form(layer), screen.shows_the_subject_alone_sharp)[1]
                 for _ in range(RUNS)])
    print(f"| From the call, in GIMP {GIMP_MAJOR} | ms |\n|---|---|\n"
          f"| The dialog's window | {window:.0f} |\n| Its first preview | {preview:.0f} |\n"
          f"| Its first automatic preview, with models that take no time | {automatic:.0f} |\n"
          f"| The window of GIMP's own Tile, which has no preview | {peer:.0f} |")


if __name__ == "__main__":
    main()
