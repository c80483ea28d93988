# SPDX-License-Identifier: LGPL-3.0-or-later
"""The models in the dialog: getting them, what it opens on, and when they run."""
import shutil

import numpy as np

from dialog_driver import Dialog, matches
from dialog_photo import SCENE, Photo, first_layer, scene
from gimp_process import wait_for
from model_files import DEPTH, SUBJECT, real_subject_model, red_is_near, slow_depth, write_models

Y, X = np.indices((300, 400))
ON_SUBJECT, ON_OTHER = np.s_[140:160, 190:210], np.s_[55:65, 335:345]
ON_GROUND = np.s_[245:255, 45:55]


def with_red_disc(pixels, x=200, y=150, radius=45, red=190):
    """To the tests' models red is the subject, and near."""
    result = pixels.copy()
    result[np.hypot(X - x, Y - y) < radius] += (red, 0, -100)
    return result


PORTRAIT = with_red_disc(SCENE)


def test_a_new_photo_opens_on_its_subject_with_the_last_preset(gui, models):
    first = Photo(gui, scene(800, 600))
    dialog = first.open_dialog()
    dialog.press("preset", "Down", "Down", "Down")
    dialog.ok()
    write_models(models)
    photo = Photo(gui, PORTRAIT)
    expected = photo.result(preset="portrait", find_subject=1, estimate_depth=1, auto_focus=1)
    assert matches(expected[ON_SUBJECT], PORTRAIT[ON_SUBJECT])
    assert expected[ON_GROUND].std(axis=(0, 1))[2] < 5
    dialog = Dialog(gui, photo.layer)
    dialog.wait_for_preview(expected)
    dialog.click(50, 250)
    dialog.ok()
    assert photo.read()[ON_GROUND].std(axis=(0, 1))[2] > 15
    assert not matches(photo.read()[ON_SUBJECT], PORTRAIT[ON_SUBJECT])

    # The click was for that photo alone.
    dialog = Dialog(gui, Photo(gui, PORTRAIT).layer)
    dialog.wait_for_preview(expected)
    dialog.cancel()

    selected = Photo(gui, PORTRAIT)
    gui.select(selected.image, 100, 100, 200, 100)
    expected = selected.result(preset="portrait")
    dialog = Dialog(gui, selected.layer)
    dialog.wait_for_preview(expected)
    dialog.cancel()


def test_models_run_once_and_a_focus_set_by_hand_starts_from_theirs(gui, models):
    write_models(models)
    photo = Photo(gui, PORTRAIT)
    automatic = {"find_subject": 1, "estimate_depth": 1, "refine_edges": 1}
    expected, plain = photo.result(auto_focus=1, **automatic), photo.result(refine_edges=1)
    far = photo.result(focus=1, focus_range=0.2, **automatic)
    dialog = photo.open_dialog()
    dialog.keep("the subject")
    dialog.wait_for_preview(expected)
    write_models(models, b"no model", b"no model")
    dialog.press("keep sharp", "Down")
    dialog.wait_for_preview(plain)
    dialog.press("keep sharp", "Up")
    dialog.wait_for_preview(expected)
    # One step of a hundredth ends automatic focus, and leaves the range that it found.
    dialog.press("focus", "Up", "Down")
    wait_for(lambda: np.abs(dialog.preview() - expected).mean() < 0.1, "the same focus")
    dialog.set(focus=1, focus_range=0.2)
    dialog.wait_for_preview(far)
    dialog.ok()
    assert matches(photo.read(), far)


def test_the_subject_model_alone_and_a_click_on_another_thing(gui, models):
    write_models(models, depth=None)
    pixels = with_red_disc(PORTRAIT, 340, 60, 25)
    photo = Photo(gui, pixels)
    dialog = photo.open_dialog()
    dialog.keep("the subject")
    dialog.wait_for_text("can estimate the depth")
    dialog.click(340, 60)
    dialog.ok()
    assert matches(photo.read()[ON_OTHER], pixels[ON_OTHER])
    assert not matches(photo.read()[ON_SUBJECT], pixels[ON_SUBJECT])


def test_no_subject_is_said(gui, models):
    write_models(models)
    dialog = Photo(gui).open_dialog()
    dialog.keep("the subject")
    dialog.wait_for_text("No subject was found")
    dialog.cancel()


def test_the_dialog_lives_while_a_model_runs_and_can_end_it(gui, models):
    write_models(models, depth=slow_depth())
    photo = Photo(gui, PORTRAIT)
    expected = photo.result(radius=4, find_subject=1, refine_edges=1)
    dialog = photo.open_dialog()
    dialog.keep("the subject")
    dialog.wait_for_text("Estimating the depth")
    dialog.set(radius=4)
    # It waits for the model, until the next edit.
    dialog.press("ok")
    dialog.wait_for_text("as soon as all is ready")
    dialog.press("depth map", "Home")
    dialog.wait_for_preview(expected)
    dialog.press("depth map", "Down")
    dialog.wait_for_text("Estimating the depth")
    dialog.cancel()
    assert np.array_equal(photo.read(), PORTRAIT)


def test_it_asks_downloads_names_a_failure_and_takes_a_file(gui, hub, models, tmp_path):
    hub.body = real_subject_model().read_bytes()
    (tmp_path / "model.onnx").write_bytes(red_is_near())
    dialog = Photo(gui, PORTRAIT).open_dialog()
    dialog.keep("the subject")
    dialog.wait_for_text("can find the subject")

    dialog.open_window("get the models…", "Get the Models")
    dialog.wait_for_text(f"from 127.0.0.1.*into {models}")
    assert not hub.requests
    hub.go_on.clear()
    dialog.xdotool("key", "alt+d")
    assert hub.halfway.acquire(timeout=60)
    dialog.xdotool("key", "Escape")
    wait_for(lambda: not dialog.find("Get the Models"), "the download to stop")
    hub.go_on.set()
    assert not list(models.iterdir())

    dialog.focus()
    window = dialog.open_window("get the models…", "Get the Models")
    dialog.xdotool("key", "alt+d")
    dialog.wait_for_text("HTTP 404.*HF_ENDPOINT")
    assert [path.name for path in models.iterdir()] == [SUBJECT]
    dialog.xdotool("windowfocus", "--sync", window, "key", "alt+u")
    dialog.choose_file("Open a Model", tmp_path / "model.onnx")
    dialog.wait_for_text("Click the preview to focus there")
    assert (models / DEPTH).read_bytes() == red_is_near()
    dialog.focus()
    dialog.cancel()


def test_an_editable_blur_opens_again_without_the_models(gui, models):
    write_models(models)
    photo = Photo(gui, PORTRAIT)
    automatic = {"find_subject": 1, "estimate_depth": 1, "auto_focus": 1, "refine_edges": 1}
    first, second = photo.result(**automatic), photo.result(radius=5, **automatic)
    dialog = photo.open_dialog()
    dialog.keep("the subject")
    dialog.toggle("editable")
    dialog.ok()
    assert np.array_equal(photo.read(), PORTRAIT)

    shutil.rmtree(models)
    dialog = Dialog(gui, first_layer(gui)[1])
    wait_for(lambda: np.abs(dialog.preview() - first).max() <= 2, "the stored blur")
    dialog.press("keep sharp", "Down", "Up")
    dialog.set(radius=5)
    dialog.ok()
    visible = gui.call("gimp-layer-new-from-visible", photo.image, photo.image, "Visible")
    assert np.abs(255 * gui.read(visible, perceptual=True) - second).max() <= 2.5
