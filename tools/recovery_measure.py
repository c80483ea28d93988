# SPDX-License-Identifier: LGPL-3.0-or-later
"""The measure of highlight recovery: how much nearer it brings the blur of a
clipped photo to that of the scene."""

from typing import Callable

import numpy as np

from recovery_camera import expose, store, to_srgb
from recovery_disc import blur, disc_spectrum
from recovery_features import find_cells, grid_step, restraint, spread
from recovery_network import Estimator, estimate

RADIUS = 15
BORDER = 20

# Blurs a picture by RADIUS, with this much highlight recovery.
Blur = Callable[[np.ndarray, float], np.ndarray]


def lost_light(estimator: Estimator, photo: np.ndarray) -> np.ndarray:
    step = grid_step(*photo.shape[1:])
    cells = find_cells(photo, step)
    gains = estimate(estimator, cells) * restraint(photo, step, cells)
    return spread(cells, gains, photo, step)


def recovered_blur(estimator: Estimator) -> Blur:
    """By the FFT, so it wraps, but only within the border."""
    def run(picture: np.ndarray, recovery: float) -> np.ndarray:
        if recovery:
            picture = picture + recovery * lost_light(estimator, picture)
        return blur(picture.astype(float),
                    disc_spectrum(RADIUS, picture.shape[1:]))
    return run


def psnr(a: np.ndarray, b: np.ndarray) -> float:
    """In sRGB, clipped, without the border."""
    difference = to_srgb(np.clip(a, 0, 1)) - to_srgb(np.clip(b, 0, 1))
    inner = difference[:, BORDER:-BORDER, BORDER:-BORDER]
    return float(-10 * np.log10(np.mean(inner**2) + 1e-20))


def gain(hdr: np.ndarray, quality: int, run: Blur) -> float:
    """In dB, over no recovery.  A quality makes the photo a JPEG."""
    scene = expose(hdr)
    photo = store(to_srgb(scene), quality)
    truth = run(scene, 0)
    return psnr(run(photo, 1), truth) - psnr(run(photo, 0), truth)
