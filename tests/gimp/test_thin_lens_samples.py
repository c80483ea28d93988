# SPDX-License-Identifier: LGPL-3.0-or-later
"""refine-edges through the operation, against views from across a real aperture."""
import numpy as np
import pytest

from pictures import run_gegl, sample

BORDER = 45


def through_gegl(gimp, source, *chain):
    """In sRGB, clipped."""
    result = gimp.folder / "thin-lens.npy"
    result.unlink(missing_ok=True)
    run_gegl(gimp.env, source, "-o", result, *(("--", *chain) if chain else ()))
    linear = np.load(result)[BORDER:-BORDER, BORDER:-BORDER, :3].clip(0, 1)
    return np.where(linear < 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)


@pytest.mark.parametrize("scene, focus, depth, least", [
    ("subject", 0, "depth", 43.6), ("subject", 0, "soft-depth", 37.4),
    ("wires", 1, "depth", 40), ("wires", 1, "soft-depth", 39.6)])
def test_refined_scene_is_close_to_the_true_lens(gimp, scene, focus, depth, least):
    depth_map = sample(f"thin-lens/{scene}-{depth}.png")
    truth = through_gegl(gimp, sample(f"thin-lens/{scene}-true.exr"))
    result = through_gegl(
        gimp, sample(f"thin-lens/{scene}.exr"), "lensblur:depth-of-field", "radius=20",
        f"focus={focus}", "refine-edges=true", "aux=[", "load", f"path={depth_map}", "]")
    assert -10 * np.log10(np.mean((result - truth) ** 2)) > least
