# SPDX-License-Identifier: LGPL-3.0-or-later
"""A disc as a sum of complex Gaussians, and the figures it is judged by.

Everything here is a function of s = x^2, in which a component is a damped
sinusoid.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def basis(exponents: Array, s: Array) -> Array:
    """The cosine terms, then the sine terms, for exponents (a..., b...)."""
    a, b = np.split(exponents, 2)
    terms = np.exp(np.outer(s, -a + 1j * b))
    return np.hstack([terms.real, terms.imag])


@dataclass(frozen=True)
class Kernel:
    transition: float
    exponents: Array
    weights: Array

    def __call__(self, s: Array) -> Array:
        return basis(self.exponents, s) @ self.weights

    def components(self) -> Array:
        """One row of a, b, A, B for each component, by rising frequency."""
        rows = np.hstack([self.exponents, self.weights]).reshape(4, -1).T
        return rows[np.argsort(rows[:, 1])]


def patch_sums(transition: float, n_steps: int) -> tuple[Array, Array]:
    """Points s, and a matrix from the kernel there to the light it gathers.

    Each row is one place for a white patch, round or square, as large as the
    disc and wholly out of its reach.  Such a patch meets only a corner of the
    tap square.  Light is a share of the disc's total weight.
    """
    reach, radius = 1 + transition, 1 + transition / 2
    # Closer together at the start, where the arcs grow as a square root.
    edges = reach**2 * (1 + np.linspace(0, 1, 401) ** 2)
    s = (edges[1:] + edges[:-1]) / 2
    r = np.sqrt(s)

    arcs = []
    for gap in reach * (1 + 0.4 * np.linspace(0, 1, n_steps) ** 2):
        for angle in np.linspace(np.pi / 4, 0, n_steps // 2, endpoint=False):
            centre = gap + radius
            cosine = (s + centre**2 - radius**2) / (2 * r * centre)
            half_arc = np.arccos(np.minimum(cosine, 1))
            arcs.append((angle - half_arc, angle + half_arc))
            left, bottom = gap * np.cos(angle), gap * np.sin(angle)
            arcs.append((np.arcsin(np.minimum(bottom / r, 1)),
                         np.arccos(np.minimum(left / r, 1))))

    first, last = np.array(arcs).transpose(1, 0, 2)
    angles = (np.minimum(last, np.arcsin(reach / r))
              - np.maximum(first, np.arccos(reach / r))).clip(0)
    angles = angles[angles.any(axis=1)]
    return s, angles * np.diff(edges) / (2 * np.pi * radius**2)


@dataclass(frozen=True)
class Figures:
    inside: float
    outside: float
    patch: float
    half_brightness: float  # as a fraction of the user's radius


def measure(kernel: Kernel) -> Figures:
    reach = 1 + kernel.transition
    inside = kernel(np.linspace(0, 1, 4001))
    outside = kernel(np.linspace(1, 2, 4001) * reach**2)
    s, sums = patch_sums(kernel.transition, 80)
    edge = np.linspace(reach, 1, 1001)
    half = np.interp(0.5, kernel(edge**2), edge)
    return Figures(
        inside=float(np.abs(inside - 1).max()),
        outside=float(np.abs(outside).max()),
        patch=float(np.abs(sums @ kernel(s)).max()),
        half_brightness=float(half / (1 + kernel.transition / 2)),
    )
