# SPDX-License-Identifier: LGPL-3.0-or-later
"""A plain disc blur by the FFT, which wraps at the borders."""

import numpy as np
from scipy import fft


def disc(radius: float) -> np.ndarray:
    y, x = np.ogrid[-int(radius) - 1:int(radius) + 2,
                    -int(radius) - 1:int(radius) + 2]
    kernel = np.clip(radius + 0.5 - np.hypot(y, x), 0, 1)
    return (kernel / kernel.sum()).astype(np.float32)


def disc_spectrum(radius: float, shape: tuple[int, ...]) -> np.ndarray:
    kernel = disc(radius)
    padded = np.pad(kernel, [(0, n - len(kernel)) for n in shape])
    return fft.rfft2(np.roll(padded, -(len(kernel) // 2), (0, 1))).real


def blur(planes: np.ndarray, spectrum: np.ndarray) -> np.ndarray:
    return fft.irfft2(fft.rfft2(planes) * spectrum, planes.shape[-2:])
