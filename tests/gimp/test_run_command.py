# SPDX-License-Identifier: LGPL-3.0-or-later
"""scripts/run, as a user calls it."""
import os

import numpy as np
import pytest
from PIL import Image, JpegImagePlugin

from camera_files import CAMERA, MODEL, save_camera_picture
from gimp_process import run_command
from phone_files import auxiliary, encode, gdepth, iphone, levels, scene, true_depth, with_exif
from pictures import (assert_within_a_level, blurred_by_operation, difference, load_rgb,
                      photo, save_png)


def test_awkward_names_and_a_long_profile(gimp, tmp_path):
    source, result = """-l'été "à" \\ 100%20 $(x).PNG""", "fertig für #1; 夜.png"
    profile = " ".join(f"{value:.16f}" for value in np.linspace(0, 1, 64))
    save_png(tmp_path / source, photo())
    done = run_command(tmp_path, source, result, "Radius=6", "edges=wrap", f"profile={profile}")
    assert done.returncode == 0, done.stderr
    assert_within_a_level(load_rgb(tmp_path / result),
                          blurred_by_operation(gimp, photo(), radius=6, edges="wrap", profile=profile))


def test_camera_jpeg_with_a_sideways_map(gimp, tmp_path):
    upright = photo(96, 64)
    save_camera_picture(tmp_path / "in.jpg", upright, orientation=6, quality=97, subsampling=2)
    save_png(tmp_path / "map.png", np.rot90(np.broadcast_to(np.arange(96) > 47, (64, 96))))
    done = run_command(tmp_path, "in.jpg", "out.jpg", "radius=6", "depth-map=map.png")
    assert done.returncode == 0 and "turned with it" in done.stderr
    assert "WARNING" not in done.stderr
    before, after = Image.open(tmp_path / "in.jpg"), Image.open(tmp_path / "out.jpg")
    assert after.quantization == before.quantization and JpegImagePlugin.get_sampling(after) == 2
    assert after.info["icc_profile"] == before.info["icc_profile"]
    assert after.getexif()[MODEL] == CAMERA
    change = np.abs(load_rgb(tmp_path / "out.jpg") - np.rot90(load_rgb(tmp_path / "in.jpg"), -1))
    assert change[:, :40].mean() < 0.02 and change[:, 56:].mean() > 0.08


def test_depth_inside_the_photo(tmp_path):
    depth = np.broadcast_to(np.arange(96) > 47, (72, 96))
    (tmp_path / "in.jpg").write_bytes(gdepth(encode(levels(photo())),
                                             encode(levels(depth, 90, 150), "PNG")))
    done = run_command(tmp_path, "in.jpg", "out.png", "radius=6", "depth-map=./in.jpg")
    assert done.returncode == 0, done.stderr
    change = np.abs(load_rgb(tmp_path / "out.png") - load_rgb(tmp_path / "in.jpg"))
    assert change[:, :40].mean() < 0.005 and change[:, 56:].mean() > 0.05


def test_depth_inside_a_sideways_photo(tmp_path):
    whole = iphone(with_exif(encode(scene()), 6), auxiliary(levels(true_depth(), 255, 0), "disparity"))
    arguments = "in.jpg", "out.png", "depth-map=in.jpg", "focus=0"
    (tmp_path / "in.jpg").write_bytes(whole[:-99])
    refused = run_command(tmp_path, *arguments)
    assert refused.returncode and "cut short" in refused.stderr
    assert not (tmp_path / "out.png").exists()

    (tmp_path / "in.jpg").write_bytes(whole)
    done = run_command(tmp_path, *arguments)
    assert done.returncode == 0, done.stderr
    change = np.abs(np.rot90(255 * load_rgb(tmp_path / "out.png")) - scene())
    assert change[4:28, 4:60].mean() < 2 and change[66:, :80].mean() > 8


@pytest.mark.parametrize("arguments, cause", [
    (["missing.png", "out.png"], "'missing.png': no such file"),
    (["broken.png", "out.png"], "cannot open 'broken.png'"),
    (["in.png", "out.unheard-of"], "cannot write 'out.unheard-of'"),
    (["in.png", "nowhere/out.png"], "no folder 'nowhere'"),
    (["in.png", "radius=2.5"], "needs an extension"),
    (["in.png", "out.png", "radius=2000"], "from 0 to 1500"),
    (["in.png", "out.png", "depth-map=broken.png"], "cannot open 'broken.png'"),
    (["in.png"], "Usage"),
], ids=lambda value: " ".join(value) if isinstance(value, list) else "")
def test_failure_names_the_cause_and_writes_nothing(tmp_path, arguments, cause):
    save_png(tmp_path / "in.png", photo())
    (tmp_path / "broken.png").write_text("not a picture")
    done = run_command(tmp_path, *arguments)
    assert done.returncode != 0 and cause in done.stderr
    assert sorted(os.listdir(tmp_path)) == ["broken.png", "in.png"]


def test_demonstration_without_a_display(tmp_path):
    done = run_command(tmp_path)
    assert done.returncode == 0, done.stderr
    before, depth, after = (load_rgb(line.split(":", 1)[1].strip())
                            for line in done.stdout.splitlines()[-3:])
    near = depth == 0
    assert difference(after[near], before[near]) < 0.01
    assert difference(after, before) > 0.5
