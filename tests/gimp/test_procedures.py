# SPDX-License-Identifier: LGPL-3.0-or-later
"""The procedures give the picture that the GEGL operation gives."""
import numpy as np
import pytest

from gimp_images import NONINTERACTIVE, PROCEDURE, Gimp
from pictures import (LEVEL, assert_within_a_level, blurred_by_operation, difference,
                      only_gimp2, only_gimp3, photo)

SETTINGS = [
    {},
    {"radius": 7.5, "quality": 2, "edges": "wrap"},
    {"radius": 12, "highlight_boost": 5, "highlight_threshold": 0.6, "edges": "extend"},
    {"radius": 9, "quality": 9, "rim": 0.7, "hole": 0.4, "aspect": 2},
    {"radius": 60, "profile": "1;0;2"},
]


@pytest.mark.parametrize("settings", SETTINGS, ids=str)
def test_script_fu_matches_the_operation(gimp, settings):
    result = gimp.blurred(photo(), "u8'", perceptual=True, **settings)
    assert difference(result, photo()) > 50 * LEVEL
    assert_within_a_level(result, blurred_by_operation(gimp, photo(), **settings))


@only_gimp2
def test_menu_procedure_takes_radius_and_quality(gimp):
    image, layer = gimp.open_pixels(photo(), "u8'", perceptual=True)
    gimp.call(PROCEDURE, NONINTERACTIVE, image, layer, 6.5, 1)
    assert_within_a_level(gimp.read(layer, perceptual=True),
                          blurred_by_operation(gimp, photo(), radius=6.5, quality=1))


@only_gimp3
def test_python_fu_matches_the_operation(gimp):
    image, layer = gimp.open_pixels(photo(), "u8'", perceptual=True)
    gimp.python_fu(f"""
procedure = Gimp.get_pdb().lookup_procedure('{PROCEDURE}')
config = procedure.create_config()
config.set_property('run-mode', Gimp.RunMode.NONINTERACTIVE)
config.set_property('image', Gimp.Image.get_by_id({image}))
config.set_core_object_array('drawables', [Gimp.Drawable.get_by_id({layer})])
config.set_property('radius', 6.5)
config.set_property('edges', 'wrap')
assert procedure.run(config).index(0) == Gimp.PDBStatusType.SUCCESS
assert procedure.get_menu_paths() == ['<Image>/Filters/Blur']
assert procedure.get_menu_label() == 'Lens Blur (disc)...'
""")
    assert_within_a_level(gimp.read(layer, perceptual=True),
                          blurred_by_operation(gimp, photo(), radius=6.5, edges="wrap"))


def test_radius_zero_changes_no_bit(gimp):
    pixels = photo(channels=4) * np.float32(1.37) - np.float32(0.2)
    pixels[:9, :, 3] = 0
    assert np.array_equal(gimp.blurred(pixels, radius=0, highlight_boost=4), pixels)


def test_fifty_runs_on_four_threads(gimp):
    pixels = photo(520, 300)
    image, layer = gimp.open_pixels(pixels, "u8'", perceptual=True)
    copies = [gimp.call("gimp-layer-new-from-drawable", layer, image) for _ in range(50)]
    for copy in copies:
        gimp.call("gimp-image-insert-layer", image, copy, -1, 0)
        gimp.blur(copy, radius=9)
    expected = blurred_by_operation(gimp, pixels, radius=9)
    for copy in copies[::12]:
        assert_within_a_level(gimp.read(copy, perceptual=True), expected)
    gimp.call("gimp-image-delete", image)


def test_plug_in_works_without_the_module(gimp, tmp_path):
    with Gimp(tmp_path, env={"XDG_DATA_HOME": str(tmp_path / "empty")}) as bare:
        assert_within_a_level(bare.blurred(photo(), "u8'", perceptual=True),
                              blurred_by_operation(gimp, photo()))
