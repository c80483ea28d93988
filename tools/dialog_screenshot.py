# SPDX-License-Identifier: LGPL-3.0-or-later
"""Takes the pictures of docs/dialog.md in a real GIMP, of the generated night scene.

Usage: scripts/with-gimp3 python3 tools/dialog_screenshot.py
"""
import sys
import tempfile
import time
from pathlib import Path

from night_scene import draw_scene

SOURCE_DIR = Path(__file__).resolve().parents[1]
sys.path += [str(SOURCE_DIR / "tests/gimp"), str(SOURCE_DIR / "tests/dialog")]

from dialog_driver import Dialog, start_gimp
from gimp_images import NONINTERACTIVE, Gimp
from gimp_process import run_library, virtual_display, wait_for


def is_still(dialog: Dialog) -> bool:
    before = dialog.screenshot()
    time.sleep(5)
    return dialog.screenshot() == before


def save(dialog: Dialog, name: str) -> None:
    dialog.xdotool("mousemove", 2, 2)
    wait_for(lambda: is_still(dialog), "the exact preview")
    dialog.screenshot().save(SOURCE_DIR / "docs/images" / name, optimize=True)


def take_screenshots(gimp: Gimp, folder: Path) -> None:
    draw_scene().save(folder)
    image, photo = gimp.load(folder / "night.png")
    depth_map = gimp.call("gimp-file-load-layer", NONINTERACTIVE, image, folder / "night-depth.png")
    gimp.call("gimp-image-insert-layer", image, depth_map, -1, 1)

    dialog = Dialog(gimp, photo)
    dialog.press("preset", "Down", "Down", "Down", "Down")
    dialog.set(radius=18, angle=8)
    save(dialog, "dialog-band.png")
    dialog.press("preset", "Home", "Down", "Down", "Down", "Down")
    dialog.press("keep sharp", "End")
    dialog.set(focus_range=0.1)
    # On the lantern.
    dialog.xdotool("mousemove", 190, 240, "click", 1)
    save(dialog, "dialog.png")


def main() -> None:
    run_library("build_project")
    with tempfile.TemporaryDirectory() as name, virtual_display() as display:
        with start_gimp(Path(name), display) as gimp:
            take_screenshots(gimp, Path(name))


if __name__ == "__main__":
    main()
