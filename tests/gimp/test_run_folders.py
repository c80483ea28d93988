# SPDX-License-Identifier: LGPL-3.0-or-later
"""scripts/run on a whole folder."""
import itertools
import os
import signal
import statistics
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from camera_files import CAMERA, MODEL, PROFILE, save_camera_picture
from gimp_process import SOURCE_DIR, run_command
from pictures import assert_within_a_level, blurred_by_operation, difference, flat, load_rgb, photo, save_png


@pytest.fixture
def album(tmp_path):
    (tmp_path / "in").mkdir()
    return tmp_path / "in"


def test_every_picture_under_its_own_name_and_bad_ones_skipped(gimp, tmp_path, album):
    save_camera_picture(album / "a.JPG", photo(96, 64), orientation=6, quality=95)
    whole = save_png(album / "c, d.png", photo()).read_bytes()
    (album / "b.png").write_bytes(whole[:len(whole) // 2])
    for name in "notes.txt", "._a.JPG":
        (album / name).write_text("no picture")
    (album / "older.png").mkdir()
    done = run_command(tmp_path, "in", "new/out", "radius=6")

    assert done.returncode == 1
    first, second, complaint, third, summary = done.stderr.splitlines()[-5:]
    assert [first, second, third] == ["[1/3] in/a.JPG", "[2/3] in/b.png", "[3/3] in/c, d.png"]
    assert "cannot open 'in/b.png'" in complaint and "cut short" in complaint
    assert summary == "Blurred: 2. Failed: 1. Not pictures: 1."
    assert sorted(os.listdir(tmp_path / "new/out")) == ["a.JPG", "c, d.png"]
    saved = Image.open(tmp_path / "new/out/a.JPG")
    assert (saved.size, saved.info["icc_profile"], saved.getexif()[MODEL]) == ((96, 64), PROFILE, CAMERA)
    assert_within_a_level(load_rgb(tmp_path / "new/out/c, d.png"), blurred_by_operation(gimp, photo(), radius=6))


def test_each_picture_has_its_own_map_and_its_own_notes(tmp_path, album):
    (tmp_path / "maps").mkdir()
    for name, depth, map_name in ("far", 1, "far.tif"), ("near", 0, "near.png"):
        save_png(album / f"{name}.png", photo())
        Image.new("L", (96, 72), 255 * depth).save(tmp_path / "maps" / map_name)
    done = run_command(tmp_path, "in/", "out/", "radius=6", "depth-map=maps")
    assert done.returncode == 0 and done.stderr.count("only one value") == 2, done.stderr
    assert difference(load_rgb(tmp_path / "out/near.png"), photo()) < 0.01
    assert difference(load_rgb(tmp_path / "out/far.png"), photo()) > 0.2


def test_names_that_are_not_utf8(tmp_path):
    folder, name = tmp_path / os.fsdecode(b"\xe9t\xe9"), os.fsdecode(b"caf\xe9\n.webp")
    (folder / "in").mkdir(parents=True)
    save_camera_picture(folder / "in" / name, photo())
    subprocess.run([SOURCE_DIR / "scripts/run", "in", "out"], cwd=folder, check=True, timeout=600,
                   env=os.environ | {"LC_ALL": "C", "TMPDIR": str(tmp_path)})
    assert Image.open(folder / "out" / name).getexif()[MODEL] == CAMERA
    assert not list(tmp_path.glob("lens-blur-*"))


@pytest.mark.parametrize("arguments, cause", [
    (["in", "in/../in/"], "replace every original"),
    (["in", "in/a.png"], "OUT must be one"),
    (["in", "radius=6"], "OUT must be one"),
    ([".", "out"], "no pictures"),
    (["in", "out", "subject-matte=none.png"], "'none.png': no such file"),
])
def test_refusal_writes_nothing(tmp_path, album, arguments, cause):
    original = save_png(album / "a.png", photo()).read_bytes()
    done = run_command(tmp_path, *arguments)
    assert done.returncode == 1 and cause in done.stderr
    assert os.listdir(tmp_path) == ["in"] and (album / "a.png").read_bytes() == original


def children(pid):
    return [int(child) for path in Path(f"/proc/{pid}/task").glob("*/children") for child in path.read_text().split()]


def kibibytes(pid):
    return int(Path(f"/proc/{pid}/status").read_text().partition("RssAnon:")[2].split()[0])


def test_one_process_does_all_without_growing_and_a_crash_costs_one_picture(tmp_path, album):
    count, width, height = 13, 1000, 700
    save_png(album / "00.png", flat(width, height, 0.5) * np.float32([1, 0.8, 0.6]))
    for number in range(1, count):
        os.link(album / "00.png", album / f"{number:02}.png")
    processes, memory = set(), []
    with subprocess.Popen([SOURCE_DIR / "scripts/run", "in", "out", "radius=2"], cwd=tmp_path, text=True,
                          env=os.environ | {"LC_ALL": "C"}, stderr=subprocess.PIPE) as command:
        while len(memory) < count - 3:
            line = command.stderr.readline()
            assert line
            if line.startswith("["):
                [gimp] = children(command.pid)
                plug_in = next(pid for pid in children(gimp)
                               if Path(f"/proc/{pid}/comm").read_text() == "lens-blur-disc\n")
                processes.add((gimp, plug_in))
                memory.append(kibibytes(gimp) + kibibytes(plug_in))
        os.kill(plug_in, signal.SIGKILL)
        rest = command.stderr.read()
    assert len(processes) == 1
    # Keeping each picture would cost 3 bytes a pixel.  A heap that grows once is no slope.
    slopes = [(memory[j] - memory[i]) / (j - i) for i, j in itertools.combinations(range(3, len(memory)), 2)]
    assert statistics.median(slopes) * 1024 < 0.4 * 3 * width * height
    assert command.returncode == 1 and "GIMP stopped early" in rest and f"Blurred: {count - 1}." in rest
    assert len(os.listdir(tmp_path / "out")) == count - 1
