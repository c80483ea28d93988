# SPDX-License-Identifier: LGPL-3.0-or-later
"""Works the dialog with the keyboard and mouse, and reads the screen."""
import contextlib
import os
import re
import signal
import subprocess
import time
from unittest import mock

import numpy as np
from PIL import ImageGrab

from gimp_images import Gimp
from gimp_process import GIMP_MAJOR, GimpError, wait_for
from model_files import runtime_environment

# The buttons' Alt keys are GIMP's.  The dialog chooses the others, and logs them.
BUTTON_KEYS = {"ok": "o", "cancel": "c", "reset": "r", "help": "h"}
# The tab of each control that is neither always in view nor on the first.
TABS = {control: tab for tab, controls in {
    "lights": ["highlight recovery", "highlight boost", "highlight threshold", "cat's eye",
               "colour fringe", "crisp lights"],
    "aperture": ["blades", "roundness", "rotation", "aspect", "rim", "hole", "centre to rim"],
    "finish": ["grain", "edges", "quality"]}.items() for control in controls}
ALWAYS_IN_VIEW = ["preset", "radius", "keep sharp", "preview", "whole picture", "1:1",
                  "editable", *BUTTON_KEYS]
# The rows of "Keep sharp" on an ordinary photo with no selection.
KEEPS = ["the subject", "nothing", "a band", "an ellipse", "by a depth map"]
ERROR_RED, WARNING_YELLOW = (0xA5, 0x1D, 0x2D), (0xF5, 0xC2, 0x11)


def start_gimp(folder, display, env=None, gimprc="") -> Gimp:
    """It has the runtime, but no models."""
    # Not in `env`, with which GIMP's list of plug-ins would not be cached.
    os.environ["G_MESSAGES_DEBUG"] = "lens-blur-keys lens-blur-text"
    with mock.patch.dict(os.environ, runtime_environment(), GSETTINGS_BACKEND="memory"):
        return Gimp(folder, display=display, gimprc=gimprc, env=env)


@contextlib.contextmanager
def frozen(gimp):
    """GIMP answers nothing, as during a long operation.  Plug-ins run on."""
    gimp.process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        gimp.process.send_signal(signal.SIGCONT)


def matches(shown, expected) -> bool:
    """Within one level."""
    return shown.shape == expected.shape and np.abs(shown - expected).max() <= 1


class Dialog:
    """Opens the dialog on a layer.  To be found on the screen, the picture
    must be mostly blue."""

    def __init__(self, gimp, layer, title="Lens Blur", is_blue=True):
        self.gimp = gimp
        self.log_start = len(gimp.log)
        gimp.send(gimp.menu_form(layer))
        self.window = wait_for(lambda: self.find(title), "the dialog")[0]
        self.xdotool("windowmove", self.window, 0, 0, "windowfocus", "--sync", self.window)
        # In the window, where it raises no tooltip.
        self.xdotool("mousemove", 2, 2)
        self.keys = BUTTON_KEYS | {label.lower(): key for key, label in
                                   re.findall(r"Alt\+(.) is (.*)", self.log)}
        self.tab = "sharp zone"
        if is_blue:
            wait_for(lambda: self.preview().size, "the first preview")

    @property
    def log(self):
        return self.gimp.log[self.log_start:]

    def find(self, title):
        return self.xdotool("search", "--onlyvisible", "--name", "^" + title, check=False).split()

    def xdotool(self, *words, check=True) -> str:
        return subprocess.run(["xdotool", *map(str, words)], env=self.gimp.env, check=check,
                              stdout=subprocess.PIPE, text=True).stdout

    def press(self, control, *then):
        """By its English label, in lower case."""
        tab = TABS.get(control, "sharp zone")
        if control not in ALWAYS_IN_VIEW and tab != self.tab:
            self.show(tab)
        if control in self.keys:
            self.xdotool("key", "alt+" + self.keys[control], *then)
        else:
            self.tab_to(control)
            if then:
                self.xdotool("key", *then)

    def tab_to(self, control):
        def stops():
            return [name.lower() for name in re.findall("Focus on (.*)", self.log)]

        # Away and back, to know that all keys before have been taken.
        n_stops = len(stops())
        self.xdotool("key", "alt+" + self.keys["preset"], "alt+" + self.keys["radius"])
        wait_for(lambda: stops()[n_stops:][-1:] == ["radius"], "the radius")
        for _ in range(40):
            n_stops = len(stops())
            self.xdotool("key", "Tab")
            if wait_for(lambda: stops()[n_stops:], "the next control")[-1] == control:
                return
        raise AssertionError(f"Tab does not reach {control}")

    def keep(self, choice):
        self.press("keep sharp", "Home", *["Down"] * KEEPS.index(choice))

    def wait_for_text(self, pattern):
        """Among all that the dialog has said since the last time."""
        found = wait_for(lambda: re.search(pattern, self.log), pattern)
        self.log_start += found.end()

    def choose_file(self, title, path):
        """In a file chooser that is opening."""
        window = wait_for(lambda: self.find(title), title)[0]
        self.xdotool("windowfocus", "--sync", window, "sleep", 0.5, "key", "slash", "sleep", 0.5,
                     "key", "ctrl+a")
        # The name comes first, for GTK completes what is typed at the end.
        self.xdotool("type", path.name)
        self.xdotool("key", "Home")
        self.xdotool("type", f"{path.parent}/")
        self.xdotool("key", "End")
        # It ignores Return until it has read the folder.
        wait_for(lambda: not self.find(title) or self.xdotool("key", "Return", "sleep", 1),
                 "the file to be taken")

    def open_file(self, chooser, path):
        self.press(chooser, "Tab", "space")
        self.choose_file("Open a", path)
        self.focus()

    def focus(self):
        self.xdotool("windowfocus", "--sync", self.window)

    def toggle(self, control):
        self.press(control, *["space"] * (control not in self.keys))

    def show(self, tab):
        self.xdotool("key", "alt+" + self.keys[tab], "sleep", 0.2)
        self.tab = tab

    def type(self, control, text):
        self.press(control, "ctrl+a", "BackSpace")
        self.xdotool("type", "--", text)

    def set(self, **values):
        for control, value in values.items():
            self.type(control.replace("_", " "), value)
            self.xdotool("key", "Tab")

    def open_window(self, button, title):
        self.toggle(button)
        window = wait_for(lambda: self.find(title), title)[0]
        self.xdotool("windowfocus", "--sync", window)
        return window

    def read_help(self):
        self.open_window("help", "Help for Lens Blur")
        self.xdotool("key", "Escape")
        wait_for(lambda: not self.find("Help for Lens Blur"), "the help to close")
        self.focus()

    def reset(self):
        self.press("reset")
        if GIMP_MAJOR == 3:
            # It offers the initial values and, second, the factory's.
            wait_for(self._shows_reset_menu, "the choice of resets")
            self.xdotool("key", "Down", "space")
            wait_for(lambda: not self._shows_reset_menu(), "the choice to close")

    def _shows_reset_menu(self):
        """The space above the Reset button is otherwise blank."""
        return np.ptp(self.pixels()[-85:-70, -330:-180, 1]) > 0

    def ok(self):
        self.press("ok")
        self.gimp.receive()

    def cancel(self):
        self.press("cancel")
        try:
            self.gimp.receive()
        except GimpError as error:
            assert "cancel" in str(error).lower()

    def size(self):
        lines = self.xdotool("getwindowgeometry", "--shell", self.window).split()
        geometry = dict(line.split("=") for line in lines)
        return int(geometry["WIDTH"]), int(geometry["HEIGHT"])

    def fits_a_small_screen(self) -> bool:
        """With room for a title bar and a panel."""
        width, height = self.size()
        return width <= 1366 and height <= 768 - 64

    def screenshot(self):
        # Those who wait for a picture leave the processor to its maker.
        time.sleep(0.05)
        return ImageGrab.grab((0, 0, *self.size()), xdisplay=self.gimp.env["DISPLAY"])

    def pixels(self):
        return np.asarray(self.screenshot().convert("RGB"), dtype=int)

    def shows(self, colour) -> bool:
        return (self.pixels() == colour).all(axis=2).sum() > 1000

    def _locate_preview(self):
        screen = self.pixels()
        blue = screen[..., 2] > screen[..., 0] + 10
        # Controls may be blue too, but are not this tall.
        columns = np.flatnonzero(blue.sum(0) > 100)
        rows = np.flatnonzero(blue[:, columns].sum(1) > 100)
        if not rows.size:
            return screen[:0, :0], (0, 0)
        return screen[rows[0]:rows[-1] + 1, columns[0]:columns[-1] + 1], (columns[0], rows[0])

    def corner(self):
        return self._locate_preview()[1]

    def preview(self):
        return self._locate_preview()[0]

    def wait_for_preview(self, expected):
        wait_for(lambda: matches(self.preview(), expected), "the preview to match")

    def point_at(self, x, y):
        """Counted from the picture's corner in the preview."""
        left, top = self.corner()
        self.xdotool("mousemove", left + x, top + y)

    def click(self, x, y):
        self.point_at(x, y)
        self.xdotool("click", 1)

    def drag(self, x, y, right, down):
        self.point_at(x, y)
        self.xdotool("mousedown", 1, "mousemove_relative", "--", right // 2, down // 2,
                     "mousemove_relative", "--", right - right // 2, down - down // 2,
                     "mouseup", 1)
