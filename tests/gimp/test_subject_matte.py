# SPDX-License-Identifier: LGPL-3.0-or-later
"""subject-matte and invert-selection, through each entry point."""
import numpy as np
import pytest

from gimp_process import GimpError
from pictures import (LEVEL, assert_within_a_level, difference, flat, load_rgb, run_gegl, save_png)
from portraits import HEIGHT, WIDTH, depth, matte, portrait

INSIDE, OUTSIDE = np.s_[40:90, 55:85], np.s_[10:110, 125:160]


def roughness(pixels):
    return np.abs(np.diff(pixels, axis=1)).mean()


def blur_portrait(gimp, add_matte, **settings):
    image, layer = gimp.open_pixels(portrait(), "u8'", perceptual=True)
    gimp.blur(layer, radius=10, subject_matte=add_matte(image, layer), **settings)
    return gimp.read(layer, perceptual=True)


def as_other_image(gimp):
    return lambda image, layer: gimp.open_pixels(matte(), "u8'", perceptual=True)[1]


def test_the_subject_stays_and_none_of_it_is_in_the_blur(gimp):
    result = blur_portrait(gimp, as_other_image(gimp))
    assert difference(result[INSIDE], portrait()[INSIDE]) < 0.5 * LEVEL
    assert roughness(result[OUTSIDE]) < 0.3 * roughness(portrait()[OUTSIDE])
    # The background has no more red than this, and the subject twice as much.
    assert result[matte()[..., 0] == 0, 0].max() < 0.4


def test_a_channel_and_a_cropped_cut_out_are_mattes_too(gimp):
    def as_channel(image, layer):
        channel = gimp.add_channel(image, WIDTH, HEIGHT)
        gimp.write(channel, matte(), perceptual=True)
        return channel

    def as_cut_out(image, layer):
        cut_out = np.dstack([portrait(), matte()])[18:114, 36:104]
        return gimp.add_layer(image, cut_out, (36, 18), perceptual=True)

    expected = blur_portrait(gimp, as_other_image(gimp))
    assert_within_a_level(blur_portrait(gimp, as_channel), expected)
    assert_within_a_level(blur_portrait(gimp, as_cut_out), expected)


@pytest.mark.parametrize("with_depth", [False, True])
def test_the_operation_takes_it_on_aux2(gimp, tmp_path, with_depth):
    depth_map = gimp.open_pixels(depth(), "u8'", perceptual=True)[1] if with_depth else -1
    pads = [("aux2", matte()), *[("aux", depth())] * with_depth]
    run_gegl(gimp.env, save_png(tmp_path / "in.png", portrait()), "-o", tmp_path / "out.png", "--",
             "lensblur:depth-of-field", "radius=10", "auto-focus=true",
             *(word for pad, pixels in pads for word in
               (f"{pad}=[", "gegl:load", f"path={save_png(tmp_path / f'{pad}.png', pixels)}", "]")))
    assert_within_a_level(load_rgb(tmp_path / "out.png"),
                          blur_portrait(gimp, as_other_image(gimp), depth_map=depth_map, auto_focus=True))


def test_a_blank_matte_is_named(gimp):
    blur_portrait(gimp, lambda image, layer: gimp.open_pixels(flat(WIDTH, HEIGHT, 0))[1])
    assert "The subject matte is blank" in gimp.log


def test_a_matte_outside_any_image_is_refused(gimp):
    image, layer = gimp.open_pixels(portrait())
    gimp.call("gimp-image-clean-all", image)
    with pytest.raises(GimpError, match="subject matte has been deleted"):
        gimp.blur(layer, subject_matte=gimp.new_layer(image, 9, 9, 0))
    gimp.assert_untouched(layer, portrait())


@pytest.mark.parametrize("refine_edges", [False, True])
def test_invert_selection_is_as_if_it_were_inverted(gimp, refine_edges):
    def blurred(by_gimp):
        image, layer = gimp.open_pixels(portrait(), "u8'", perceptual=True)
        gimp.select(image, 40, 22, 60, 88)
        gimp.call("gimp-selection-feather", image, 4)
        if by_gimp:
            gimp.call("gimp-selection-invert", image)
        bounds = gimp.call("gimp-selection-bounds", image)
        gimp.blur(layer, refine_edges=refine_edges, invert_selection=not by_gimp)
        assert gimp.call("gimp-selection-bounds", image) == bounds
        return gimp.read(layer, perceptual=True)

    result = blurred(False)
    assert difference(result[INSIDE], portrait()[INSIDE]) < 0.5 * LEVEL
    assert_within_a_level(result, blurred(True))
