# SPDX-License-Identifier: LGPL-3.0-or-later
"""scripts/run with models, mattes and an editable result."""
import os
import subprocess

import numpy as np
import pytest

from gimp_process import GIMP_MAJOR, SOURCE_DIR, run_command
from loopback_hub import Hub
from model_files import DEPTH, SUBJECT, real_subject_model, write_models
from phone_files import encode, gdepth, levels
from pictures import LEVEL, difference, load_rgb, photo, save_png

LEFT = np.broadcast_to(np.arange(96) < 48, (72, 96))
# The tiny models take red for the subject, and for near.
RED_ON_THE_LEFT = photo() * 0.3 + np.where(LEFT[..., None], [0.7, 0, 0], [0, 0.4, 0.4])


@pytest.fixture
def hub(tmp_path, monkeypatch):
    """The user has no models yet, and no runtime but what the script finds."""
    with Hub(real_subject_model().read_bytes()) as server:
        for name, value in (server.environment | {"XDG_DATA_HOME": str(tmp_path / "data")}).items():
            monkeypatch.setenv(name, value)
        for name in "LENS_BLUR_MODELS", "LENS_BLUR_DATA", "LENS_BLUR_ONNXRUNTIME":
            monkeypatch.delenv(name, raising=False)
        yield server


def assert_only_the_left_is_sharp(result):
    change = np.abs(result - RED_ON_THE_LEFT)
    assert change[:, :40].mean() < LEVEL and change[:, 56:].mean() > 5 * LEVEL


@pytest.mark.parametrize("arguments, needed", [
    (["plain.png"], []),
    (["plain.png", "automatic=true"], [DEPTH, SUBJECT]),
    (["plain.png", "automatic=true", "find-subject=false"], [DEPTH]),
    (["plain.png", "automatic=true", "depth-map=plain.png"], [SUBJECT]),
    (["phone.jpg", "automatic=true"], [SUBJECT]),
    ([".", "estimate-depth=true"], [DEPTH]),
])
def test_only_what_the_photos_lack_is_needed(gimp, tmp_path, arguments, needed):
    save_png(tmp_path / "plain.png", photo())
    (tmp_path / "phone.jpg").write_bytes(gdepth(encode(levels(photo())), encode(levels(LEFT, 90, 150), "PNG")))
    listed = subprocess.check_output(["lens-blur-disc", "--models", arguments[0], "out.png", *arguments[1:]],
                                     cwd=tmp_path, env=gimp.env, text=True)
    assert listed.split() == needed


def test_download_is_announced_and_goes_to_the_users_own_folder(tmp_path, hub):
    save_png(tmp_path / "in.png", RED_ON_THE_LEFT)
    hub.status = 429
    refused = run_command(tmp_path, "in.png", "out.png", "find-subject=true")
    assert refused.returncode == 1 and "429" in refused.stderr and not (tmp_path / "out.png").exists()

    hub.status = 200
    done = run_command(tmp_path, "in.png", "out.png", "find-subject=true")
    assert done.returncode == 0 and "MB, Apache-2.0) from 127.0.0.1" in done.stderr, done.stderr
    assert [path.name for path in (tmp_path / "data").rglob("*.onnx")] == [SUBJECT]


def test_a_folder_loads_the_models_once(tmp_path, hub):
    models = write_models(tmp_path / "models")["LENS_BLUR_MODELS"]
    (tmp_path / "in").mkdir()
    for name in "a.png", "b.png", "c.png":
        save_png(tmp_path / "in" / name, RED_ON_THE_LEFT[:, ::-1] if name == "a.png" else RED_ON_THE_LEFT)
    with subprocess.Popen([SOURCE_DIR / "scripts/run", "in", "out", "automatic=true", "radius=8"], cwd=tmp_path,
                          env=os.environ | {"LC_ALL": "C", "LENS_BLUR_MODELS": models}, text=True,
                          stderr=subprocess.PIPE) as command:
        assert any(line.startswith("[2/3]") for line in command.stderr)
        for name in SUBJECT, DEPTH:
            (tmp_path / "models" / name).write_text("no longer a model")
        rest = command.stderr.read()
    assert command.returncode == 0 and not hub.requests, rest
    assert_only_the_left_is_sharp(load_rgb(tmp_path / "out/a.png")[:, ::-1])
    assert_only_the_left_is_sharp(load_rgb(tmp_path / "out/c.png"))


def test_matte_and_editable(gimp, tmp_path):
    save_png(tmp_path / "in.png", RED_ON_THE_LEFT)
    save_png(tmp_path / "matte.png", LEFT)
    settings = "radius=8", "subject-matte=matte.png", "editable=true"
    done = run_command(tmp_path, "in.png", "out.png", *settings)
    assert done.returncode == 0 and "Only an XCF" in done.stderr
    assert_only_the_left_is_sharp(load_rgb(tmp_path / "out.png"))

    done = run_command(tmp_path, "in.png", "out.xcf", *settings)
    assert (done.returncode, done.stderr) == (0, "")
    image, top = gimp.load(tmp_path / "out.xcf")
    original = top if GIMP_MAJOR == 3 else gimp.call("gimp-image-get-layers", image)[1][1]
    assert difference(gimp.read(original, perceptual=True), RED_ON_THE_LEFT) < LEVEL
    shown = gimp.read(gimp.call("gimp-image-flatten", image), perceptual=True)
    assert difference(shown, load_rgb(tmp_path / "out.png")) < 2.5 * LEVEL
