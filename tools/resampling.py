# SPDX-License-Identifier: LGPL-3.0-or-later
"""What a disc becomes when it is blurred at low resolution.

A model of resample.c and component-samples.c in src/convolve:
reduction and expansion by quintic
B-splines, around least-squares taps.  The error is worst just outside the edge
near the axes, where the samples are sparsest across it.
"""

import numpy as np
from scipy.interpolate import BSpline  # type: ignore

from disc_kernel import Array

SAMPLES_PER_EDGE = 5.15  # as in src/convolve/blur.c
PHASES = (0, 0.25, 0.5, 0.75)


def _spline(x: Array) -> Array:
    quintic = BSpline.basis_element(np.arange(-3, 4), extrapolate=False)
    return np.nan_to_num(quintic(x))


def _responses(distances: Array, phase: float, reach: int) -> Array:
    """From symmetric taps to the light that a point between samples spreads."""
    taps = np.arange(-reach, reach + 1)
    both_sides = np.sum([
        _spline(np.array(sample - phase))
        * _spline(distances[:, None] + phase - sample - taps)
        for sample in range(-2, 4)], axis=0)
    folded = both_sides[:, reach:]
    folded[:, 1:] += both_sides[:, reach - 1::-1]
    return folded


class Resampling:
    """Points just outside a disc with that transition."""

    def __init__(self, transition: float) -> None:
        scale = SAMPLES_PER_EDGE / transition
        edge = (1 + transition) * scale
        reach = int(np.ceil(edge)) + 1

        fitted = np.arange(0.125, reach + 6, 0.25)
        design = np.vstack([_responses(fitted, p, reach) for p in PHASES])
        fit = np.sum(np.hsplit(np.linalg.pinv(design), len(PHASES)), axis=0)
        fit = fit[:, fitted <= edge]
        self.s = (fitted[fitted <= edge] / scale) ** 2

        beyond, angle = (grid.ravel() for grid in np.meshgrid(
            [0, 0.2, 0.45, 0.75, 1.1, 1.6], np.linspace(0, 0.45, 14)))
        x, y = (edge + beyond) * np.cos(angle), (edge + beyond) * np.sin(angle)
        self.across = np.vstack([_responses(x, p, reach) for p in PHASES]) @ fit
        self.down = np.vstack([_responses(y, 0, reach)] * len(PHASES)) @ fit

    def __len__(self) -> int:
        return len(self.across)

    def basis(self, exponents: Array) -> Array:
        """As disc_kernel.basis(), at these points and after resampling."""
        a, b = np.split(exponents, 2)
        gaussians = np.exp(np.outer(self.s, -a + 1j * b))
        terms = (self.across @ gaussians) * (self.down @ gaussians)
        return np.hstack([terms.real, terms.imag])
