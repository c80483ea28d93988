# SPDX-License-Identifier: LGPL-3.0-or-later
"""Exponents close enough to a good disc for the minimax search to finish."""

import numpy as np
from scipy.linalg import hankel  # type: ignore
from scipy.special import erfc  # type: ignore

from disc_kernel import Array

# erfc's argument at the end of the transition.
EDGE_SHARPNESS = 1.8
# The pencil spreads its error evenly.  Weighting it by exp(TILT * s) favours
# the outside, as the search will.
TILT = 3


def first_guess(n_components: int, transition: float) -> Array:
    """The exponents that a matrix pencil (ESPRIT) finds in a soft disc."""
    reach = (1 + transition) ** 2
    s, step = np.linspace(0, 2 * reach, 400, retstep=True)
    disc = erfc(EDGE_SHARPNESS * (2 * s - reach - 1) / (reach - 1)) / 2
    disc *= np.exp(TILT * s)
    vectors = np.linalg.svd(hankel(disc[:200], disc[199:]))[0]
    signal = vectors[:, :2 * n_components]
    shift = np.linalg.lstsq(signal[:-1], signal[1:], rcond=None)[0]
    poles = np.log(np.linalg.eigvals(shift).astype(complex)) / step - TILT
    poles = poles[np.argsort(poles.imag)][n_components:]
    return np.hstack([-poles.real, poles.imag])
