# SPDX-License-Identifier: LGPL-3.0-or-later
"""The catalogues, and that the plug-in and the operation both find them."""
import re
import subprocess
import sys

import numpy as np
import pytest

from dialog_driver import Dialog, start_gimp
from gimp_process import SOURCE_DIR, private_environment

PO_DIR = SOURCE_DIR / "po"
PRINT_BOOST_LABEL = """
import locale, gi
gi.require_version("Gegl", "0.4")
from gi.repository import Gegl
locale.setlocale(locale.LC_ALL, "")
Gegl.init(None)
print(Gegl.Operation.list_properties("lensblur:disc")[2].nick)
"""


def output_of(*command, env=None) -> str:
    return subprocess.run(command, env=env, check=True, stdout=subprocess.PIPE,
                          encoding="utf-8").stdout


def messages(catalogue: str) -> set[str]:
    return set(re.findall(r'^msgid "(.+)"$', catalogue.replace('"\n"', ""), re.MULTILINE))


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    """The environment of a German user, whatever locales the system has."""
    folder = tmp_path_factory.mktemp("locales")
    output_of("localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8")
    return {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8"}


def test_template_has_every_message():
    sources = [path for folder in ("plugin", "data") for path in (SOURCE_DIR / folder).rglob("*")
               if path.suffix in (".c", ".h", ".inc")]
    found = output_of("xgettext", "-LC", "-k_", "-kN_", "--from-code=UTF-8", "-o-", *sources)
    assert messages(found) == messages((PO_DIR / "lens-blur-disc.pot").read_text("utf-8")), \
        "list new files in po/POTFILES, and build the target lens-blur-disc-update-po"


@pytest.mark.parametrize("language, label", [
    ("de", "Lichterverstärkung"), ("es", "Realce de luces"), ("fr", "Gain des lumières"),
    ("zh_CN", "高光增强")])
def test_operation_is_translated(german, tmp_path, language, label):
    env = private_environment(tmp_path) | german | {"LANGUAGE": language}
    assert output_of(sys.executable, "-c", PRINT_BOOST_LABEL, env=env).strip() == label


def test_dialog_is_translated_and_still_fits(german, tmp_path, display):
    with start_gimp(tmp_path, display, german) as gimp:
        _, layer = gimp.open_pixels(np.full((200, 200, 3), (0, 0, 0.5)))
        dialog = Dialog(gimp, layer, title="(Lens Blur|Objektivunsch)")
        assert dialog.xdotool("getwindowname", dialog.window).strip() == "Objektivunschärfe (Scheibe)"
        keep_key = re.findall(r"Alt\+(.) is", dialog.log)[2]
        for key in ("Home", "Down", "Down", "Down", "Down"):
            dialog.xdotool("key", "alt+" + keep_key, key, "sleep", 0.3)
            assert dialog.fits_a_small_screen()
