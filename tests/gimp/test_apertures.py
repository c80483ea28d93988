# SPDX-License-Identifier: LGPL-3.0-or-later
"""The aperture's settings reach the procedures."""
import numpy as np
import pytest

from pictures import assert_within_a_level, blurred_by_operation, flat, photo


def lamp():
    pixels = flat(120, 100, 0, 0, 0)
    pixels[50, 60] = 600
    return pixels


@pytest.mark.parametrize("in_front", [False, True])
def test_a_point_becomes_a_triangle(gimp, in_front):
    image, layer = gimp.open_pixels(lamp())
    depths = flat(120, 100, *[0 if in_front else 1] * 3)
    depths[:, :8] = 1 if in_front else 0
    gimp.blur(layer, gimp.add_layer(image, depths), radius=20, blades=3,
              focus=int(in_front))
    disc = gimp.read(layer)[..., 1] * np.pi * 20 ** 2 / 600
    up = -1 if in_front else 1
    assert disc[50 - 27 * up, 60] == pytest.approx(1, abs=0.01)
    assert disc[50 + 17 * up, 60] == pytest.approx(0, abs=0.001)


def test_the_procedure_matches_the_operation(gimp):
    pixels = photo() * np.float32(0.2)
    pixels[10:13, 10:13] = pixels[50:52, 80:82] = 1
    pixels = np.round(pixels * 255) / 255
    settings = {"radius": 9, "blades": 5, "roundness": 0.3, "rotation": 20,
                "cat_eye": 0.6, "fringe": 1, "highlight_boost": 4}
    result = gimp.blurred(pixels, "u8'", perceptual=True, **settings)
    plain = gimp.blurred(pixels, "u8'", perceptual=True, radius=9, highlight_boost=4)
    assert np.abs(result - plain).max() > 0.1
    assert_within_a_level(result, blurred_by_operation(gimp, pixels, **settings))
