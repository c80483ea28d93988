# SPDX-License-Identifier: LGPL-3.0-or-later
"""GIMP 3's generic dialog for the non-destructive filter, on a 1366 x 768 screen."""
import re

import numpy as np
import pytest
from PIL import ImageGrab

from gimp_process import wait_for
from gimp_window import WindowedGimp
from pictures import difference, flat, only_gimp3
from portraits import portrait
from test_editable import assert_alike, automatic, shown

pytestmark = only_gimp3

TITLE = r"^Lens Blur \(disc"
PRESET_LIST = "gimp/filters/GimpGegl-lensblur-editable-config.settings"
# GIMP sorts them by name.  The last has the name of one of ours.
OWN_PRESETS = """(GimpGegl-lensblur-editable-config "A bad one" (time 0) (profile "1 <b> 2"))
(GimpGegl-lensblur-editable-config "A good one" (time 0) (profile "1 2"))
(GimpGegl-lensblur-editable-config "Natural"
    (time 0) (radius 3.5))
# end of settings"""
BLUE = flat(200, 100, 0, 0, 1)


@pytest.fixture(scope="module")
def gui(tmp_path_factory, display):
    folder = tmp_path_factory.mktemp("filter")
    (folder / PRESET_LIST).parent.mkdir(parents=True)
    (folder / PRESET_LIST).write_text(OWN_PRESETS)
    # Under Xvfb, GIMP 3.2 sees another input device when a list closes.  It would
    # change to that device's tool, and so commit the filter, as it does its own.
    with WindowedGimp(folder, display, gimprc="(devices-share-tool yes)") as gimp:
        gimp.list_at_start = (folder / PRESET_LIST).read_text()
        yield gimp


class FilterDialog:
    """Opened from the menu on a blue picture, and moved clear of GIMP's window."""
    LEFT = 940

    def __init__(self, gui, **blur):
        """With settings, it edits the filter that the procedure adds for them."""
        self.gui = gui
        self.pixels = portrait() if blur else BLUE
        self.image, self.layer = gui.open_pixels(self.pixels, "u8'", perceptual=True)
        title = gui.show(self.image)
        if blur:
            gui.blur(self.layer, editable=True, **blur)
            gui.find(title)
            while not gui.xdotool("search", "--onlyvisible", "--name", TITLE):
                # The layer's fx, and the first row of its list.
                gui.xdotool("mousemove", "648", "513", "sleep", "1", "click", "1", "sleep", "2",
                            "mousemove", "640", "416", "click", "--repeat", "2", "1", "sleep", "3")
        else:
            wait_for(lambda: self.find_picture() is not None, "the picture")
            # GIMP lists other people's operations last in Filters > Blur.
            gui.press(title, "alt+r", "b", "End", "Return")
        self.window = gui.find(TITLE)
        # The window opens before it has its controls.
        wait_for(lambda: gui.size(self.window)[1] > 400, "the dialog to grow")
        gui.xdotool("windowmove", "--sync", self.window, str(self.LEFT), "0", "sleep", "1")
        self.width, self.height = gui.size(self.window)
        wait_for(lambda: np.ptp(self.below_the_profile()) > 100, "the controls")

    def screen(self):
        return np.asarray(ImageGrab.grab(xdisplay=self.gui.env["DISPLAY"]).convert("RGB"), dtype=int)

    def find_picture(self):
        """Its top left corner on the canvas.  Thumbnails are smaller."""
        # Natural dithers by a level.
        blue = (np.abs(self.screen() - (0, 0, 255)) <= 1).all(axis=2)
        columns, rows = np.flatnonzero(blue.sum(0) > 80), np.flatnonzero(blue.sum(1) > 180)
        return (columns[0], rows[0]) if columns.size and rows.size else None

    def below_the_profile(self):
        """The labels only: a preset's name can widen the dialog, which moves the sliders."""
        return self.screen()[self.height - 200:self.height - 110, self.LEFT + 10:self.LEFT + 110]

    def click(self, x, y, *options):
        self.gui.xdotool("mousemove", "--window", self.window, str(x), str(y), "sleep", "0.3",
                         "click", *(options or ["1"]), "sleep", "1")

    def count_menus(self):
        """They have the program's name, as have tooltips, which are lower."""
        found = self.gui.xdotool("search", "--onlyvisible", "--name", "^GNU Image",
                                 "getwindowgeometry", "%@")
        return sum(int(height) > 75 for height in re.findall(r"Geometry: \d+x(\d+)", found))

    def choose(self, x, y, *keys):
        """Keys that came before the list would go to the canvas."""
        self.click(x, y)
        wait_for(self.count_menus, "the list")
        self.gui.xdotool("key", "--delay", "200", *keys, "Return")
        wait_for(lambda: not self.count_menus(), "the list to close")
        self.gui.xdotool("sleep", "1")

    def choose_preset(self, *keys):
        self.choose(self.width // 2, 56, *keys)

    def reset(self):
        self.click(self.width * 3 // 8, self.height - 20)

    def scroll_to_the_end(self):
        self.click(self.width - 12, self.height // 2, "--repeat", "20", "5")

    def ok(self, **expected):
        """The filter that it adds must have these values."""
        self.click(self.width - 50, self.height - 20)
        wait_for(lambda: not self.gui.xdotool("search", "--onlyvisible", "--name", TITLE), "OK")
        self.gui.python_fu(f"""
[effect] = Gimp.Drawable.get_by_id({self.layer}).get_filters()
assert effect.get_operation_name() == 'lensblur:editable'
for name, wanted in {expected}.items():
    found = effect.get_config().get_property(name.replace('_', '-'))
    assert found == wanted if isinstance(found, str) else abs(found - wanted) < 0.03, (name, found)
""")
        assert difference(self.gui.read(self.layer, perceptual=True), self.pixels) < 1e-5


def test_an_unreadable_profile_shows_an_error(gui):
    dialog = FilterDialog(gui)
    assert dialog.width <= 1366 - dialog.LEFT and dialog.height <= 768 - 64
    at_first = dialog.below_the_profile()
    dialog.choose_preset("Home")
    wait_for(lambda: np.abs(dialog.below_the_profile() - at_first).mean() > 5, "the error")
    dialog.choose_preset("Home", "Down")
    wait_for(lambda: np.array_equal(dialog.below_the_profile(), at_first), "the error to go")
    dialog.ok(profile="1 2", error="")


def test_presets_are_added_to_the_users_own(gui):
    assert gui.list_at_start.startswith(OWN_PRESETS + "\n")
    assert gui.list_at_start.count('"Natural"') == 1
    dialog = FilterDialog(gui)
    dialog.choose_preset("End")
    [line] = [line for line in gui.list_at_start.splitlines() if '"Vintage"' in line]
    dialog.ok(blades=int(line.split("(blades ")[1].split(")")[0]), profile="")


def test_the_focus_is_picked_on_the_canvas(gui):
    dialog = FilterDialog(gui)
    dialog.reset()
    # Without a shape its settings are hidden, so it is the last row.
    dialog.scroll_to_the_end()
    dialog.choose(dialog.width // 2, dialog.height - 108, "End")
    dialog.scroll_to_the_end()
    dialog.click(dialog.width - 56, dialog.height - 240)
    left, top = wait_for(dialog.find_picture, "the picture")
    gui.xdotool("mousemove", str(left + 50), str(top + 75), "sleep", "0.5", "click", "1", "sleep", "1")
    dialog.ok(focus_shape="ellipse", focus_x=0.25, focus_y=0.75)


def test_it_changes_a_filter_with_maps_and_keeps_them(gui, tmp_path):
    settings = automatic(gui)
    dialog = FilterDialog(gui, **settings)
    # On the radius's slider.  The first click only closes the list of filters.
    dialog.click(dialog.width // 3, 88, "--repeat", "2", "--delay", "1000", "1")
    dialog.ok()
    gui.python_fu(f"""
[effect] = Gimp.Drawable.get_by_id({dialog.layer}).get_filters()
with open({str(tmp_path / "radius")!r}, "w") as file:
    file.write(repr(effect.get_config().get_property("radius")))
""")
    radius = float((tmp_path / "radius").read_text())
    assert radius > settings["radius"] + 3
    assert_alike(shown(gui, dialog.image), gui.blurred(portrait(), "u8'", True, **settings | {"radius": radius}))
