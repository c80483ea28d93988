# SPDX-License-Identifier: LGPL-3.0-or-later
"""The examples in docs/scripting.md run, and docs/settings.md tells the truth."""
import re
import subprocess

import pytest

from gimp_process import BUILD_DIR, GIMP_MAJOR, SOURCE_DIR
from pictures import (assert_within_a_level, blurred_by_operation, difference, flat, load_rgb,
                      photo, save_png)

# An example is the code blocks under one heading.  Those that start with a
# file name in a comment are saved under it, and the `sh` ones are run.
SECTIONS = dict(re.findall(r"^## (.*?)\n(.*?)(?=^## |\Z)",
                           (SOURCE_DIR / "docs/scripting.md").read_text(), re.M | re.S))
# The GIMP it is for, the files it writes, and the settings it shows.
EXAMPLES = {
    "Script-Fu in GIMP 3": (3, ["blurred.png"], {"radius": 25, "rim": 0.5}),
    "Script-Fu in GIMP 2.10": (2, ["blurred.png"], {"radius": 25, "rim": 0.5}),
    "Python-Fu in GIMP 3": (3, ["blurred.png"], {"radius": 25, "highlight-boost": 4}),
    "The gegl command": (None, ["blurred.png"], {"radius": 25, "edges": "extend"}),
    "The gegl command: depth of field": (None, ["blurred.png"], {"radius": 25 * 0.8}),
}


def test_every_example_is_listed():
    assert {title for title, text in SECTIONS.items() if "```" in text} == set(EXAMPLES)


@pytest.mark.parametrize("title", [title for title, (major, *_) in EXAMPLES.items()
                                   if major in (None, GIMP_MAJOR)])
def test_example(gimp, tmp_path, title):
    _, results, settings = EXAMPLES[title]
    save_png(tmp_path / "photo.png", photo())
    save_png(tmp_path / "depth.png", flat(96, 72, 1))
    for language, code in re.findall(r"```(\w+)\n(.*?)```", SECTIONS[title], re.S):
        if language == "sh":
            subprocess.run(["sh", "-ec", code], cwd=tmp_path, env=gimp.env, check=True, timeout=300)
        else:
            (tmp_path / code.split()[1]).write_text(code)
    for name in results:
        assert difference(load_rgb(tmp_path / name), photo()) > 0.2
        assert_within_a_level(load_rgb(tmp_path / name), blurred_by_operation(gimp, photo(), **settings))


def read_settings(text):
    return subprocess.run([BUILD_DIR / "plugin/command/lens-blur-disc", "--settings", text],
                          capture_output=True, text=True, env={"LC_ALL": "C"})


def test_table_of_settings():
    page = (SOURCE_DIR / "docs/settings.md").read_text()
    rows = re.findall(r"^\| `([a-z-]+)` \| (.*?) \| `?(.*?)`? \|", page, re.M)
    defaults = read_settings("").stdout
    assert [name for name, _, _ in rows] == re.findall(r"(\S+)=", defaults)
    for name, values, default in rows:
        assert read_settings(f"{name}={default.replace('empty', '')}").stdout == defaults
        if limits := re.match(r"(\S+) to (\S+)$", values):
            assert f"from {limits[1]} to {limits[2]}," in read_settings(f"{name}=9999").stderr


def test_examples_of_settings_text():
    [block] = re.findall(r"```text\n(.*?)```", (SOURCE_DIR / "docs/settings.md").read_text(), re.S)
    [meaning] = {read_settings(line).stdout for line in block.splitlines()}
    assert "radius=25.5 " in meaning
