# SPDX-License-Identifier: LGPL-3.0-or-later
"""GIMP 3's non-destructive filter, and files that later versions must open."""
import re
import shutil
from pathlib import Path

import pytest

from gimp_images import NONINTERACTIVE, PROCEDURE, REPLACE_MODE, WITH_LAST_VALUES, Gimp
from pictures import (FIXTURES, assert_within_a_level, blurred_by_operation, difference,
                      only_gimp3, photo)

pytestmark = only_gimp3

# What each version's fixtures hold: none of its settings has the default.
SETTINGS = {"1.0": {"radius": 7.25, "quality": 8, "highlight-boost": 2.5, "highlight-threshold": 0.625,
                    "rim": -0.5, "hole": 0.25, "profile": "1 0.5 2", "aspect": 1.5, "edges": "wrap"}}
SETTINGS["1.1"] = SETTINGS["1.0"] | {
    "highlight-recovery": 0.75, "crisp-lights": True, "blades": 5, "roundness": 0.25, "rotation": 30.0,
    "cat-eye": 0.5, "fringe": -0.25, "grain": 0.5, "focus-shape": "ellipse", "focus-x": 0.25,
    "focus-y": 0.625, "focus-angle": -20.0, "focus-size": 0.125, "focus-falloff": 0.5, "focus-stretch": 2.0}
LAST_VALUES = "GimpProcedureConfigRun-plug-in-lens-blur-disc.last"


def add_filter(gimp, layer, settings):
    gimp.python_fu(f"""
layer = Gimp.Drawable.get_by_id({layer})
effect = Gimp.DrawableFilter.new(layer, 'lensblur:disc', 'Lens Blur')
for name, value in {settings}.items():
    effect.get_config().set_property(name, value)
effect.update()
layer.append_filter(effect)
""")


def assert_reopens(gimp, path, settings):
    image, layer = gimp.load(path)
    gimp.python_fu(f"""
[effect] = Gimp.Drawable.get_by_id({layer}).get_filters()
assert effect.get_operation_name() == 'lensblur:disc'
found = {{name: effect.get_config().get_property(name) for name in {list(settings)}}}
assert found == {settings}, found
""")
    assert difference(gimp.read(layer, perceptual=True), photo()) < 1e-5
    visible = gimp.call("gimp-layer-new-from-visible", image, image, "Visible")
    assert_within_a_level(gimp.read(visible, perceptual=True),
                          blurred_by_operation(gimp, photo(), **settings))


def test_filter_survives_saving(gimp, tmp_path):
    image, layer = gimp.open_pixels(photo(), "u8'", perceptual=True)
    add_filter(gimp, layer, SETTINGS["1.1"])
    gimp.call("gimp-xcf-save", NONINTERACTIVE, image, tmp_path / "filter.xcf")
    assert_reopens(gimp, tmp_path / "filter.xcf", SETTINGS["1.1"])


@pytest.mark.parametrize("version", SETTINGS)
def test_xcf_of_each_version(gimp, version):
    assert_reopens(gimp, FIXTURES / f"filter-{version}.xcf", SETTINGS[version])


def test_merged_filter_keeps_the_layer_size(gimp):
    layer = gimp.add_layer(gimp.new_image(200, 200, "u8'"), photo(), (50, 50), perceptual=True)
    add_filter(gimp, layer, {"radius": 20.0})
    gimp.call("gimp-drawable-merge-filters", layer)
    assert_within_a_level(gimp.read(layer, perceptual=True),
                          blurred_by_operation(gimp, photo(), radius=20))


def test_filter_is_not_kept_in_memory_twice(tmp_path):
    """GIMP caches its output as RGBA float, and so does the operation."""
    width, height = 4096, 2048
    with Gimp(tmp_path) as gimp:
        def resident_bytes():
            status = Path(f"/proc/{gimp.process.pid}/status").read_text()
            return 1024 * int(re.search(r"RssAnon:\s*(\d+)", status)[1])

        image = gimp.new_image(width, height, "u8'")
        layer = gimp.new_layer(image, width, height, 0)
        gimp.call("gimp-image-insert-layer", image, layer, -1, 0)
        before = resident_bytes()
        gimp.call("gimp-drawable-append-new-filter", layer, "lensblur:disc", "", REPLACE_MODE, 1.0,
                  radius=200)
        gimp.call("gimp-layer-new-from-visible", image, image, "Visible")
        # One cache takes 16 bytes a pixel, and the projection and the new layer about 9.
        assert 16 < (resident_bytes() - before) / (width * height) < 31


@pytest.mark.parametrize("version", SETTINGS)
def test_saved_settings_of_each_version(gimp, version):
    folder = gimp.folder / "gimp/plug-in-settings"
    folder.mkdir(exist_ok=True)
    shutil.copy(FIXTURES / f"settings-{version}.last", folder / LAST_VALUES)
    layer = gimp.open_pixels(photo(), "u8'", perceptual=True)[1]
    gimp.eval(gimp.menu_form(layer, WITH_LAST_VALUES))
    assert_within_a_level(gimp.read(layer, perceptual=True),
                          blurred_by_operation(gimp, photo(), **SETTINGS[version]))


def test_saved_settings_of_1_2_are_editable(gimp):
    (gimp.folder / "gimp/plug-in-settings").mkdir(exist_ok=True)
    shutil.copy(FIXTURES / "settings-1.2.last", gimp.folder / "gimp/plug-in-settings" / LAST_VALUES)
    layer = gimp.open_pixels(photo(), "u8'", perceptual=True)[1]
    gimp.eval(gimp.menu_form(layer, WITH_LAST_VALUES))
    (gimp.folder / "gimp/plug-in-settings" / LAST_VALUES).unlink()
    gimp.python_fu(f"""
config = Gimp.Drawable.get_by_id({layer}).get_filters()[0].get_config()
assert [config.get_property(name) for name in ('radius', 'rim', 'invert-selection')] == [9, 0.5, True]
""")


def test_procedure_takes_the_arguments_of_1_1_by_position(gimp):
    gimp.python_fu(f"""
names = [argument.name for argument in Gimp.get_pdb().lookup_procedure('{PROCEDURE}').get_arguments()]
assert names[16:18] == ['depth-map', 'highlight-recovery'], names
assert names[35:38] == ['focus-at-point', 'preset', 'subject-matte'], names
""")


def test_procedure_takes_the_arguments_of_1_0_by_position(gimp):
    image, layer = gimp.open_pixels(photo(), "u8'", perceptual=True)
    depth_map = gimp.open_pixels(photo(channels=1, seed=2))[1]
    others = {"selection-only": False, "focus": 0.5, "focus-range": 0.125, "invert-depth": True}
    expected = gimp.blurred(photo(), "u8'", True, depth_map=depth_map, **SETTINGS["1.0"], **others)
    gimp.call(PROCEDURE, NONINTERACTIVE, image, [layer], *SETTINGS["1.0"].values(), *others.values(),
              depth_map)
    assert difference(expected, photo()) > 0.1
    assert_within_a_level(gimp.read(layer, perceptual=True), expected)
