# SPDX-License-Identifier: LGPL-3.0-or-later
"""The dialog in real GIMP: what it previews, and what it then does."""
import functools
import shutil

import numpy as np
import pytest
from PIL import Image, ImageCms

from dialog_driver import ERROR_RED, Dialog, matches, start_gimp
from dialog_photo import SCENE, Photo, scene
from gimp_images import PROCEDURE, WITH_LAST_VALUES
from gimp_process import wait_for
from model_files import write_models
from pictures import FIXTURES, only_gimp3


def test_change_radius_toggle_preview_and_run(gui):
    photo = Photo(gui)
    default, expected = photo.result(), photo.result(radius=23.5)
    dialog = photo.open_dialog()
    dialog.wait_for_preview(default)
    dialog.set(radius=23.5)
    dialog.wait_for_preview(expected)
    dialog.press("preview")
    dialog.wait_for_preview(SCENE)
    dialog.press("preview")
    dialog.wait_for_preview(expected)
    dialog.ok()
    assert matches(photo.read(), expected)


def test_cancel_changes_nothing(gui):
    photo = Photo(gui)
    expected = photo.result(radius=5)
    dialog = photo.open_dialog()
    dialog.set(radius=5)
    dialog.wait_for_preview(expected)
    dialog.cancel()
    assert np.array_equal(photo.read(), SCENE)


def test_values_are_remembered_repeated_and_reset(gui):
    first, second, third = Photo(gui), Photo(gui), Photo(gui)
    settings = {"radius": 30, "quality": 9, "rim": -0.5, "hole": 0.4, "aspect": 1.5}
    default, expected = first.result(), first.result(highlight_boost=6, **settings)
    dialog = first.open_dialog()
    dialog.set(**settings)
    # Still being typed when OK is pressed.
    dialog.type("highlight boost", 6)
    dialog.ok()
    assert matches(first.read(), expected)

    gui.eval(gui.menu_form(second.layer, WITH_LAST_VALUES))
    assert matches(second.read(), expected)

    dialog = Dialog(gui, third.layer)
    dialog.wait_for_preview(expected)
    dialog.reset()
    dialog.wait_for_preview(default)
    dialog.cancel()


def test_natural_comes_first_and_only_first(tmp_path, display):
    with start_gimp(tmp_path, display) as gimp:
        photo = Photo(gimp)
        natural, default = photo.result(preset="natural"), photo.result()
        assert not matches(natural, default)
        dialog = Dialog(gimp, photo.layer)
        dialog.wait_for_preview(natural)
        dialog.reset()
        dialog.ok()
        assert matches(photo.read(), default)
        Dialog(gimp, Photo(gimp).layer).wait_for_preview(default)


def test_preset(gui):
    photo = Photo(gui)
    expected = photo.result(preset="portrait")
    dialog = photo.open_dialog()
    dialog.press("preset", "Down", "Down", "Down")
    dialog.wait_for_preview(expected)
    dialog.ok()
    assert matches(photo.read(), expected)


def test_help_opens_and_leaves_the_dialog_working(gui):
    photo = Photo(gui)
    expected = photo.result(radius=4)
    dialog = photo.open_dialog()
    dialog.read_help()
    dialog.set(radius=4)
    dialog.ok()
    assert matches(photo.read(), expected)


def test_lights_aperture_and_grain(gui):
    photo = Photo(gui)
    settings = {"radius": 15, "highlight_recovery": 1.5, "blades": 5, "roundness": 0.2,
                "rotation": 20, "grain": 1.5}
    expected = photo.result(cat_eye=0.5, fringe=-1, **settings)
    dialog = photo.open_dialog()
    dialog.set(**settings, **{"cat's eye": 0.5, "colour fringe": -1})
    dialog.wait_for_preview(expected)
    dialog.ok()
    assert matches(photo.read(), expected)


@only_gimp3
def test_the_layers_own_filters_are_said_to_be_missing(gui):
    def room_for_preview(photo):
        dialog = photo.open_dialog()
        dialog.wait_for_preview(expected)
        # It takes its room from the bottom of the preview's surround.
        height = (dialog.pixels()[:, 30] == dialog.pixels()[30, 30]).all(axis=1).sum()
        dialog.cancel()
        return height

    photo = Photo(gui)
    expected = photo.result()
    without = room_for_preview(photo)
    gui.eval(f'(gimp-drawable-append-new-filter {photo.layer} "gegl:invert-gamma" "" 28 1.0)')
    assert room_for_preview(photo) < without - 12


def test_bad_profile_is_shown_and_cannot_run(gui):
    photo = Photo(gui)
    expected = photo.result(profile="0 1 3")
    dialog = photo.open_dialog()
    dialog.type("centre to rim", "1 -2")
    wait_for(lambda: dialog.shows(ERROR_RED), "the error")
    assert dialog.fits_a_small_screen()
    dialog.press("ok", "Return")
    dialog.type("centre to rim", "0 1 3")
    dialog.wait_for_preview(expected)
    assert not dialog.shows(ERROR_RED)
    dialog.ok()
    assert matches(photo.read(), expected)


def test_disc_picture_follows_the_shape(gui):
    def disc():
        """It is in the only large patch of pure black."""
        corner = dialog.pixels()[:125, -125:]
        rows, columns = (np.flatnonzero((corner.sum(2) == 0).sum(axis) > 70) for axis in (1, 0))
        return corner[rows[0]:rows[-1] + 1, columns[0]:columns[-1] + 1]

    def disc_centre():
        green = disc()[..., 1]
        return green[len(green) // 2, green.shape[1] // 2]

    def share_in_upper_half():
        lit = disc()[..., 1] > 128
        return lit[:np.flatnonzero(lit.any(1))[[0, -1]].sum() // 2].sum() / lit.sum()

    photo = Photo(gui)
    default = photo.result()
    dialog = photo.open_dialog()
    dialog.wait_for_preview(default)
    wait_for(lambda: disc_centre() > 200, "a full disc")
    dialog.set(blades=3)
    wait_for(lambda: abs(share_in_upper_half() - 0.25) < 0.04, "a triangle on its base")
    dialog.set(**{"colour fringe": 1})
    wait_for(lambda: (disc()[..., 0] > disc()[..., 2] + 100).sum() > 100, "a red rim")
    dialog.set(blades=0, quality=9, hole=0.6)
    wait_for(lambda: disc_centre() < 60, "a hole")
    dialog.cancel()


def test_feathered_selection_on_an_offset_layer(gui):
    photo = Photo(gui)
    gui.call("gimp-layer-set-offsets", photo.layer, 30, -20)
    gui.select(photo.image, 90, 20, 200, 150)
    gui.call("gimp-selection-feather", photo.image, 40)
    expected = photo.result(radius=20, highlight_boost=5)
    dialog = photo.open_dialog()
    dialog.set(radius=20, highlight_boost=5)
    dialog.wait_for_preview(expected)
    dialog.cancel()


def test_locked_alpha_in_a_linear_image(gui):
    y, x = np.indices((300, 400))
    alpha = np.where(x // 50 % 2, 0.4, 1)[..., None]
    _, layer = gui.open_pixels(np.dstack([SCENE / 255, alpha]), "float", perceptual=True)
    gui.call("gimp-layer-set-lock-alpha", layer, True)
    gui.blur(layer)
    result = gui.read(layer, perceptual=True)

    gui.write(layer, np.dstack([SCENE / 255, alpha]), perceptual=True)
    checks = np.where((x // 8 + y // 8) % 2, 0x66, 0x99)[..., None]
    dialog = Dialog(gui, layer)
    dialog.reset()
    dialog.wait_for_preview(np.rint(255 * result * alpha + checks * (1 - alpha)))
    dialog.cancel()


def red_green_swapped_profile() -> bytes:
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return srgb.replace(b"rXYZ", b"????").replace(b"gXYZ", b"rXYZ").replace(b"????", b"gXYZ")


def test_monitor_profile(tmp_path, display):
    profile = tmp_path / "monitor.icc"
    profile.write_bytes(red_green_swapped_profile())
    with start_gimp(tmp_path, display,
                    gimprc=f'(color-management (display-profile "{profile}"))') as gimp:
        photo = Photo(gimp)
        expected = photo.result()[..., [1, 0, 2]]
        photo.open_dialog().wait_for_preview(expected)


def test_image_profile(gui, tmp_path):
    swapped = red_green_swapped_profile()
    Image.fromarray(SCENE.astype(np.uint8)).save(tmp_path / "a.tif", icc_profile=swapped)
    expected = Photo(gui).result()[..., [1, 0, 2]]
    dialog = Dialog(gui, gui.load(tmp_path / "a.tif")[1])
    dialog.reset()
    dialog.wait_for_preview(expected)
    dialog.cancel()


def test_zoom_pan_and_resize_on_a_large_photo(gui):
    def shows_whole():
        shown = dialog.preview()
        if not shown.size or abs(1.5 * shown.shape[0] - shown.shape[1]) > 1:
            return None
        # The last row or column may be part of a pixel.
        height, width = np.subtract(shown.shape[:2], 1)
        step = 2400 / shown.shape[1]
        small = Image.fromarray(expected.astype(np.uint8)).resize(
            (width, height), Image.BILINEAR, box=(0, 0, width * step, height * step))
        difference = np.abs(shown[:-1, :-1] - np.asarray(small))
        return shown.shape if difference.mean() < 0.5 and difference.max() <= 8 else None

    def corner_in_view(places):
        shown = dialog.preview()
        height, width = shown.shape[:2]
        return shown.size and next(
            ((x, y) for x, y in places if matches(shown[:64], expected[y:y + 64, x:x + width])
             and matches(shown, expected[y:y + height, x:x + width])), None)

    def near_middle():
        """Where nothing is sharper than the rest, 1:1 goes to the middle of a coarse grid."""
        height, width = dialog.preview().shape[:2]
        return [((2400 - width) // 2 + dx, (1600 - height) // 2 + dy)
                for dx in range(-8, 9) for dy in range(-8, 9)]

    photo = Photo(gui, scene(2400, 1600))
    expected = photo.result(radius=50, highlight_boost=7)
    dialog = photo.open_dialog()
    dialog.set(radius=50, highlight_boost=7)
    first_shape = wait_for(shows_whole, "the whole picture")
    dialog.press("1:1")
    x, y = wait_for(lambda: corner_in_view(near_middle()), "the middle at 100%")
    dialog.point_at(200, 200)
    dialog.xdotool("mousedown", 1, "mousemove_relative", "--", -70, 40, "mouseup", 1)
    wait_for(lambda: corner_in_view([(x + 70, y - 40)]), "the dragged view")
    dialog.press("whole picture")
    dialog.xdotool("windowsize", dialog.window, 1360, 768)
    wait_for(lambda: (shows_whole() or first_shape) > first_shape, "a larger preview")
    dialog.cancel()


@only_gimp3
@pytest.mark.parametrize("version", ["1.0", "1.1"])
def test_the_last_values_of_each_version_open_as_they_were(gui, models, version):
    write_models(models)
    folder = gui.folder / "gimp/plug-in-settings"
    folder.mkdir(exist_ok=True)
    repeated, photo = Photo(gui), Photo(gui)
    restore = functools.partial(shutil.copy, FIXTURES / f"settings-{version}.last",
                                folder / f"GimpProcedureConfigRun-{PROCEDURE}.last")
    restore()
    gui.eval(gui.menu_form(repeated.layer, WITH_LAST_VALUES))
    restore()
    Dialog(gui, photo.layer).ok()
    assert matches(photo.read(), repeated.read()) and not matches(photo.read(), SCENE)
