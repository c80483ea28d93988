# SPDX-License-Identifier: LGPL-3.0-or-later
"""Takes the pictures of docs/dialog.md in a real GIMP, with the real subject model.

Usage: scripts/with-gimp3 python3 tools/dialog_screenshot.py ASTRONAUT.png

That is NASA's photo, in the public domain, from scikit-image's data folder.
"""
import shutil
import sys
import tempfile
import time
from pathlib import Path

from night_scene import draw_scene

SOURCE_DIR = Path(__file__).resolve().parents[1]
sys.path += [str(SOURCE_DIR / "tests" / name) for name in ("gimp", "dialog", "models")]

from dialog_driver import Dialog, start_gimp
from gimp_images import Gimp
from gimp_process import run_library, virtual_display, wait_for
from model_files import real_subject_model


def is_still(dialog: Dialog) -> bool:
    before = dialog.screenshot()
    time.sleep(5)
    return dialog.screenshot() == before


def save(dialog: Dialog, name: str) -> None:
    dialog.xdotool("mousemove", 2, 2)
    wait_for(lambda: is_still(dialog), "the exact preview")
    dialog.screenshot().save(SOURCE_DIR / "docs/images" / name, optimize=True)


def take_screenshots(gimp: Gimp, folder: Path) -> None:
    shutil.copytree(real_subject_model().parent, folder / "data/lens-blur-disc/models")
    dialog = Dialog(gimp, gimp.load(Path(sys.argv[1]).resolve())[1], is_blue=False)
    dialog.press("preset", "Down", "Down")
    save(dialog, "dialog.png")
    dialog.cancel()

    draw_scene().save(folder)
    dialog = Dialog(gimp, gimp.load(folder / "night.png")[1])
    dialog.press("preset", "Down", "Down", "Down", "Down")
    dialog.set(radius=18, angle=8)
    save(dialog, "dialog-band.png")


def main() -> None:
    run_library("build_project")
    with tempfile.TemporaryDirectory() as name, virtual_display() as display:
        with start_gimp(Path(name), display) as gimp:
            take_screenshots(gimp, Path(name))


if __name__ == "__main__":
    main()
