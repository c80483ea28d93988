# SPDX-License-Identifier: LGPL-3.0-or-later
"""Every mode, precision and profile gives the same picture."""
import numpy as np
import pytest

from gimp_images import PRECISIONS
from gimp_process import GimpError
from pictures import LEVEL, difference, photo, sample, wide_gamut_profile

# Rounding of the input and of the output, in linear light near white.
LIMITS = {"u8": LEVEL, "u8'": 2.3 * LEVEL, "u16": 4e-5, "u16'": 1e-4, "u32": 1e-5, "u32'": 1e-4,
          "half": 1e-3, "half'": 2e-3, "float": 1e-6, "float'": 1e-4}


@pytest.fixture(scope="module")
def in_float(gimp):
    return {channels: gimp.blurred(photo(channels=channels), radius=5) for channels in (1, 2, 3, 4)}


@pytest.mark.parametrize("channels", [1, 2, 3, 4], ids=["grey", "grey+alpha", "RGB", "RGBA"])
@pytest.mark.parametrize("precision", [name for name in PRECISIONS if name != "float"])
def test_precision(gimp, in_float, precision, channels):
    result = gimp.blurred(photo(channels=channels), precision, radius=5)
    assert difference(result, in_float[channels]) < LIMITS[precision]


def test_grey_and_opaque_alpha_equal_rgb(gimp, in_float):
    rgba = np.concatenate([photo(channels=1)] * 3 + [np.ones((72, 96, 1))], axis=2)
    assert difference(gimp.blurred(rgba, radius=5)[..., :3], in_float[1]) < 1e-5


@pytest.mark.parametrize("gamma", [1.0, 1.75, 2.25])
def test_light_is_mixed_by_the_profiles_own_curve(gimp, in_float, tmp_path, gamma):
    (tmp_path / "wide.icc").write_bytes(wide_gamut_profile(gamma))
    image, layer = gimp.open_pixels(photo() ** (1 / gamma), "u16'", perceptual=True)
    gimp.call("gimp-image-set-color-profile-from-file", image,
              gimp.profile_file(tmp_path / "wide.icc"))
    gimp.blur(layer, radius=5)
    assert difference(gimp.read(layer, perceptual=True) ** gamma, in_float[3]) < 3e-4


def test_wide_gamut_gives_the_same_picture_as_srgb(gimp, in_float, tmp_path):
    (tmp_path / "wide.icc").write_bytes(wide_gamut_profile(1.75))
    image, layer = gimp.open_pixels(photo(), "u16'")
    expected_image, expected = gimp.open_pixels(in_float[3], "u16'")
    for each in image, expected_image:
        gimp.call("gimp-image-convert-color-profile-from-file", each,
                  gimp.profile_file(tmp_path / "wide.icc"), 1, False)
    assert difference(gimp.read(layer), photo()) > 0.05
    gimp.blur(layer, radius=5)
    assert difference(gimp.read(layer), gimp.read(expected)) < 1e-3


def test_hdr_sample_keeps_its_light(gimp):
    image, layer = gimp.load(sample("GoldenGate.exr"))
    before = gimp.read(layer)
    gimp.blur(layer, radius=8, edges="wrap")
    after = gimp.read(layer)
    assert 1 < after.max() < before.max() / 4
    assert after.mean(dtype=float) == pytest.approx(before.mean(dtype=float), rel=1e-3)


def test_png_suite(gimp):
    paths = sorted(sample("pngsuite").glob("*.png"))
    assert paths
    for path in paths:
        image, layer = gimp.load(path)
        if gimp.call("gimp-drawable-is-indexed", layer):
            with pytest.raises(GimpError, match="Indexed"):
                gimp.blur(layer)
            continue
        expected = gimp.blurred(gimp.read(layer, 4), radius=3)
        gimp.blur(layer, radius=3)
        assert difference(gimp.read(layer, 4), expected) < 2 * LEVEL, path.name
