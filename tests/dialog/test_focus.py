# SPDX-License-Identifier: LGPL-3.0-or-later
"""Choosing what stays sharp in the dialog, with real mouse events."""
import numpy as np

from dialog_driver import ALWAYS_IN_VIEW, WARNING_YELLOW, Dialog, frozen, matches
from dialog_photo import SCENE, Photo, scene
from gimp_images import WITH_LAST_VALUES
from gimp_process import GIMP_MAJOR, wait_for

Y, X = np.indices((300, 400))
RIGHT_IS_FAR = (X >= 200).astype(float)[..., None]


def wait_for_guides(dialog, expected, points, n_pixels):
    """The result shows but for some pixels, which include those at the points."""
    def is_drawn():
        shown = dialog.preview()
        if shown.shape != expected.shape:
            return False
        drawn = np.abs(shown - expected).max(2) > 1
        return drawn.sum() < n_pixels and all(drawn[y, x] for x, y in points)

    wait_for(is_drawn, "the guides")


def open_map(gui, depths):
    return gui.open_pixels(depths, "u8'", perceptual=True)[1]


def choose_map(dialog):
    dialog.keep("by a depth map")


def test_click_and_drag_a_band(gui):
    photo = Photo(gui)
    band = {"focus_shape": "band", "focus_x": 0.4, "focus_y": 0.65}
    moved = photo.result(**band)
    expected = photo.result(**band, focus_size=0.3, focus_falloff=0.3, focus_angle=45)
    dialog = photo.open_dialog()
    dialog.press("keep sharp", "Down")
    dialog.click(160, 195)
    wait_for_guides(dialog, moved, [(160, 195), (30, 165), (30, 225)], 8000)
    # The solid line, the dashed line's handle, and a ring.
    dialog.drag(350, 225, 0, 15)
    dialog.drag(160, 30, 0, 30)
    dialog.drag(280, 195, -20, -100)
    dialog.toggle("show guides")
    dialog.wait_for_preview(expected)
    dialog.ok()
    assert matches(photo.read(), expected)


def test_move_and_stretch_an_ellipse(gui):
    photo = Photo(gui)
    expected = photo.result(focus_shape="ellipse", focus_x=0.25, focus_y=0.4, focus_stretch=2)
    dialog = photo.open_dialog()
    dialog.press("keep sharp", "Down", "Down")
    dialog.drag(230, 150, 30, 0)
    dialog.drag(200, 150, -100, -30)
    wait_for_guides(dialog, expected, [(100, 120), (160, 120), (100, 90)], 8000)
    dialog.ok()
    assert matches(photo.read(), expected)


def test_a_preset_keeps_the_users_shape_but_takes_its_own_away(gui):
    photo = Photo(gui)
    miniature, vintage = photo.result(preset="miniature"), photo.result(preset="vintage")
    in_ellipse = photo.result(preset="miniature", focus_shape="ellipse", focus_size=0.25,
                              focus_falloff=0.5)
    dialog = photo.open_dialog()
    dialog.press("preset", *["Down"] * 5)
    wait_for_guides(dialog, miniature, [(200, 150)], 8000)
    dialog.toggle("show guides")
    dialog.wait_for_preview(miniature)
    dialog.press("preset", "Down")
    dialog.wait_for_preview(vintage)
    dialog.press("keep sharp", "Down", "Down")
    dialog.set(size=0.25, falloff=0.5)
    dialog.press("preset", "Up")
    dialog.wait_for_preview(in_ellipse)
    dialog.cancel()


def test_choose_a_nested_mask_and_click_to_focus(gui):
    photo = Photo(gui)
    group = gui.new_group(photo.image)
    gui.call("gimp-image-insert-layer", photo.image, group, -1, 1)
    mask = gui.add_mask(gui.add_layer(photo.image, SCENE / 255, parent=group))
    gui.write(mask, RIGHT_IS_FAR)
    near, far = photo.result(mask, focus=0), photo.result(mask, focus=1)
    dialog = photo.open_dialog()
    choose_map(dialog)
    dialog.press("depth map", "End")
    dialog.wait_for_preview(near)
    dialog.click(300, 100)
    wait_for_guides(dialog, far, [(289, 89), (311, 111)], 330)

    def only_far_is_tinted():
        shown = dialog.preview()
        return (shown.shape == far.shape and matches(shown[:, :200], far[:, :200])
                and (shown[150:, 200:, 1] > 110).all())

    dialog.toggle("show what is sharp")
    wait_for(only_far_is_tinted, "the tint")
    dialog.ok()
    assert matches(photo.read(), far)

    gui.write(photo.layer, SCENE / 255, perceptual=True)
    dialog = Dialog(gui, photo.layer)
    wait_for_guides(dialog, far, [(289, 89)], 330)
    dialog.cancel()
    gui.eval(gui.menu_form(photo.layer, WITH_LAST_VALUES))
    assert matches(photo.read(), far)


def test_the_focus_stays_on_the_point_until_it_is_typed(gui):
    photo = Photo(gui)
    depth_map = open_map(gui, X[..., None] / 399)
    inverted = photo.result(depth_map, invert_depth=1, focus=1 - 192 / 255)
    typed = photo.result(depth_map, invert_depth=1, focus=0.9)
    dialog = photo.open_dialog()
    choose_map(dialog)
    dialog.toggle("show guides")
    dialog.click(300, 100)
    dialog.toggle("invert depth")
    dialog.wait_for_preview(inverted)
    dialog.set(focus=0.9)
    dialog.wait_for_preview(typed)
    dialog.ok()
    assert matches(photo.read(), typed)


def test_show_the_depth_as_it_was_read(gui):
    def shows(left, right):
        shown = dialog.pixels()[top + 200, corner:corner + 400]
        return matches(shown, np.where(X[0] < 200, left, right)[:, None].repeat(3, 1))

    photo = Photo(gui)
    open_map(gui, (102 + 51 * RIGHT_IS_FAR) / 255)
    dialog = photo.open_dialog()
    corner, top = dialog.corner()
    choose_map(dialog)
    dialog.toggle("show the depth")
    wait_for(lambda: shows(102, 153), "the depth")
    dialog.toggle("stretch depth")
    wait_for(lambda: shows(0, 255), "the stretched depth")
    dialog.toggle("invert depth")
    wait_for(lambda: shows(255, 0), "the inverted depth")
    dialog.cancel()


def test_a_flat_map_with_an_awkward_name_warns_and_moves_nothing(gui):
    photo = Photo(gui)
    dialog = photo.open_dialog()
    before = dialog.size(), dialog.corner()
    dialog.cancel()
    depth_map = open_map(gui, np.full((300, 400, 1), 0.5))
    gui.call("gimp-item-set-name", depth_map, "<b>_a & %s\n" + "W" * 500)
    dialog = photo.open_dialog()
    choose_map(dialog)
    wait_for(lambda: dialog.shows(WARNING_YELLOW), "the warning")
    assert (dialog.size(), dialog.corner()) == before
    dialog.cancel()


def subject():
    """A paler disc on the scene, and how far each pixel is outside it."""
    outside = np.hypot(X - 200, Y - 150) - 80
    return np.where(outside[..., None] < 0, SCENE + (110, 110, 60), SCENE), outside[..., None]


def test_refined_map(gui):
    pixels, outside = subject()
    photo = Photo(gui, pixels)
    depth_map = open_map(gui, np.clip(0.5 + (outside - 2) / 8, 0, 1))
    expected = photo.result(depth_map, refine_edges=1)
    assert not matches(expected, photo.result(depth_map))
    dialog = photo.open_dialog()
    choose_map(dialog)
    dialog.toggle("refine edges")
    dialog.wait_for_preview(expected)
    dialog.cancel()


def test_refined_selection(gui):
    photo = Photo(gui, subject()[0])
    gui.call("gimp-image-select-ellipse", photo.image, 2, 122, 72, 156, 156)
    gui.call("gimp-selection-feather", photo.image, 8)
    expected = photo.result(refine_edges=1)
    assert not matches(expected, photo.result())
    dialog = photo.open_dialog()
    dialog.toggle("refine edges")
    dialog.wait_for_preview(expected)
    dialog.cancel()


def test_a_map_for_a_large_photo_loads_behind_the_dialog(gui):
    photo = Photo(gui, scene(1600, 1200))
    depth_map = open_map(gui, RIGHT_IS_FAR)
    expected = photo.result(depth_map, radius=20, focus=1)
    dialog = photo.open_dialog()
    choose_map(dialog)
    # Before the map is there, and again with each change of how it is read.
    dialog.click(500, 100)
    dialog.toggle("stretch depth")
    dialog.toggle("stretch depth")
    dialog.set(radius=20)
    dialog.ok()
    assert matches(photo.read(), expected)


def test_the_dialog_works_while_gimp_is_busy_with_the_map(gui):
    photo = Photo(gui)
    depth_map = open_map(gui, RIGHT_IS_FAR)
    if GIMP_MAJOR == 3:
        gui.eval(f'(gimp-drawable-append-new-filter {depth_map} "gegl:invert-gamma" "" 28 1.0)')
    default, smaller = photo.result(), photo.result(radius=4)
    expected = photo.result(depth_map, radius=4)
    dialog = photo.open_dialog()
    dialog.wait_for_preview(default)
    with frozen(gui):
        choose_map(dialog)
        dialog.wait_for_preview(SCENE)
        dialog.read_help()
        dialog.reset()
        dialog.set(radius=4)
        dialog.wait_for_preview(smaller)
        choose_map(dialog)
    dialog.wait_for_preview(expected)
    dialog.ok()
    assert matches(photo.read(), expected)


def test_no_two_controls_in_view_share_a_key(gui):
    dialog = Dialog(gui, Photo(gui).layer)
    dialog.cancel()
    fixed = [*ALWAYS_IN_VIEW, "sharp zone", "lights", "aperture", "finish"]
    by_depth = ["focus", "focus range", "focus at point", "show what is sharp"]
    others = ["show guides", "show the depth", "refine edges", "selection only"]
    for view in (["size", "falloff", "stretch", "angle", "focus x", "focus y"],
                 ["depth map", "read map as", "invert depth", "stretch depth", *by_depth],
                 ["start from the sharp original", *by_depth]):
        keys = [dialog.keys[label] for label in fixed + view + others if label in dialog.keys]
        assert len(keys) == len(set(keys)) > len(fixed) + len(view) / 2
