# SPDX-License-Identifier: LGPL-3.0-or-later
"""The darkest outside that a number of components can give a disc."""

import numpy as np
from scipy.linalg import solve_triangular  # type: ignore
from scipy.optimize import minimize  # type: ignore
from scipy.sparse import csr_matrix  # type: ignore

from disc_kernel import Array, Kernel, basis, patch_sums
from resampling import Resampling

# The limit is 0.008; the rest covers peaks that fall between the samples.
INSIDE_RIPPLE = 0.00794
# How far half brightness may be from the user's radius, as a share of it.
HALF_TOLERANCE = 0.016
# A cost of 1 is this much ripple outside, at full and at low resolution, or
# this much light from a patch.
OUTSIDE_RIPPLE = 1e-4
RESAMPLED_RIPPLE = 1.75e-4
PATCH_LIGHT = 1e-7
# How far an exponent may move between restarts.
LEASH = 0.5
MAX_RESTARTS = 16
# The solver's first steps are as long as the objective is steep.  Unscaled, it
# creeps along flat valleys and stops wherever rounding happens to leave it.
OBJECTIVE_SCALE = 30


def _bunched(start: float, stop: float, count: int) -> Array:
    """Points that crowd towards both ends, as the ripple does."""
    return start + (stop - start) * np.sin(np.linspace(0, np.pi / 2, count))**2


class Problem:
    """The limits on a disc, as slacks that must not be negative.

    The unknowns are the exponents, a correction to their least-squares disc,
    and the cost.  The correction is in an orthonormal basis: weights cancel
    so heavily that the least move of an exponent would ruin them.
    """

    def __init__(self, n_components: int, transition: float,
                 half_tolerance: float) -> None:
        reach, radius = (1 + transition) ** 2, 1 + transition / 2
        patch_s, patches = patch_sums(transition, 20)
        parts = [
            _bunched(0, 1, 36 * n_components),
            # Starting early keeps the last peak out of the edge.
            _bunched(0.999, reach, 40),
            (radius * (1 + half_tolerance * np.array([-1, 1]))) ** 2,
            _bunched(reach, 2 * reach, 30 * n_components),
            patch_s,
        ]
        self.transition = transition
        self.s = np.hstack(parts)
        self.resampling = Resampling(transition)
        # Each of these picks its part out of the kernel's values at `s` and at
        # the resampled points.
        inside, edge, half, outside, corner, resampled = np.split(
            np.eye(len(self.s) + len(self.resampling)),
            np.cumsum([len(part) for part in parts]))

        unit = 1 / INSIDE_RIPPLE
        widths = np.convolve(np.diff(parts[0]), [0.5, 0.5])
        costly = np.vstack([outside / OUTSIDE_RIPPLE,
                            resampled / RESAMPLED_RIPPLE,
                            patches @ corner / PATCH_LIGHT])
        # Slack = rows @ values + offset + share * cost.
        limits = [
            (unit * widths[None] @ inside, -unit, 0),  # the mean: an equality
            (unit * inside, 1 - unit, 0),
            (-unit * inside, 1 + unit, 0),
            (-unit * np.diff(edge, axis=0), 0, 0),
            (unit * half[:1], -unit / 2, 0),
            (-unit * half[1:], unit / 2, 0),
            (costly, 0, 1),
            (-costly, 0, 1),
        ]
        rows, offsets, shares = zip(*limits)
        counts = [len(group) for group in rows]
        self.rows = csr_matrix(np.vstack(rows))
        self.offsets = np.repeat(offsets, counts)
        self.shares = np.repeat(shares, counts)

        self.target = inside.sum(axis=0)
        self.emphasis = ((unit * self.target
                          + outside.sum(axis=0) / OUTSIDE_RIPPLE)
                         / np.sqrt(len(inside) + len(outside)))

    def _expand(self, unknowns: Array) -> tuple[Kernel, Array, Array]:
        """The kernel, its terms at every point, and R of their QR."""
        exponents, correction = np.split(unknowns[:-1], 2)
        terms = np.vstack([basis(exponents, self.s),
                           self.resampling.basis(exponents)])
        q, r = np.linalg.qr(terms * self.emphasis[:, None])
        # QR's free signs would make the correction jump.
        signs = np.sign(np.diag(r))
        q, r = q * signs, r * signs[:, None]
        coordinates = q.T @ (self.emphasis * self.target) + correction
        weights = solve_triangular(r, coordinates)
        return Kernel(self.transition, exponents, weights), terms, r

    def kernel(self, unknowns: Array) -> Kernel:
        return self._expand(unknowns)[0]

    def slacks(self, unknowns: Array) -> Array:
        kernel, terms, _ = self._expand(unknowns)
        return (self.rows @ (terms @ kernel.weights) + self.offsets
                + self.shares * unknowns[-1])

    def slopes(self, unknowns: Array) -> Array:
        _, terms, r = self._expand(unknowns)
        step = 1e-3
        by_exponent = [
            (self.slacks(unknowns + nudge) - self.slacks(unknowns - nudge))
            / (2 * step)
            for nudge in step * np.eye(len(r), len(unknowns))]
        by_correction = self.rows @ solve_triangular(r, terms.T, trans="T").T
        return np.column_stack([*by_exponent, by_correction, self.shares])


def refine(exponents: Array, transition: float,
           half_tolerance: float = HALF_TOLERANCE) -> tuple[float, Kernel]:
    """The local optimum that the exponents lead to, after its cost.

    The cost is infinite if the search ends outside the limits.
    """
    problem = Problem(len(exponents) // 2, transition, half_tolerance)
    point = np.hstack([exponents, np.zeros_like(exponents), 3])
    gradient = OBJECTIVE_SCALE * np.eye(len(point))[-1]
    latest: dict[bytes, Array] = {}

    def slopes(unknowns: Array) -> Array:
        # The solver asks twice at each point, once for each kind of limit.
        key = unknowns.tobytes()
        if key not in latest:
            latest.clear()
            latest[key] = problem.slopes(unknowns)
        return latest[key]

    constraints = [
        {"type": "eq", "fun": lambda x: problem.slacks(x)[:1],
         "jac": lambda x: slopes(x)[:1]},
        {"type": "ineq", "fun": lambda x: problem.slacks(x)[1:],
         "jac": lambda x: slopes(x)[1:]},
    ]
    # Long strides make exponents overflow or run into each other, and the
    # solver's estimate of the curvature goes stale; a restart renews both.
    for _ in range(MAX_RESTARTS):
        previous = point[-1]
        bounds = ([(max(value - LEASH, 0.1), value + LEASH)
                   for value in point[:len(exponents)]]
                  + [(None, None)] * (len(exponents) + 1))
        result = minimize(gradient.dot, point, jac=lambda x: gradient.copy(),
                          method="SLSQP", bounds=bounds, constraints=constraints,
                          options={"maxiter": 40, "ftol": 1e-7})
        point = result.x
        feasible = problem.slacks(point).min() > -1e-3
        if feasible and result.success and abs(point[-1] - previous) < 1e-6:
            break
    return point[-1] if feasible else np.inf, problem.kernel(point)
