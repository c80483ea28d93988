# SPDX-License-Identifier: LGPL-3.0-or-later
"""A small scene with a subject: its picture, depth and matte, reduced by a step."""
import numpy as np

from pictures import photo

WIDTH, HEIGHT = 168, 120


def matte(step=1):
    """An oval, left of the middle, with a soft edge."""
    y, x = (np.mgrid[:HEIGHT // step, :WIDTH // step] + 0.5) * step
    distance = np.hypot((x - 70) / 30, (y - 66) / 44)
    return (np.rint(np.clip(20 * (1 - distance) + 0.5, 0, 1) * 255) / 255)[..., None]


def depth(step=1):
    """The oval is near, on ground that runs up and to the right."""
    y, x = (np.mgrid[:HEIGHT // step, :WIDTH // step] + 0.5) * step
    ground = 0.85 - 0.6 * y / HEIGHT + 0.15 * x / WIDTH
    return np.where(matte(step) > 0.5, 0.1, ground[..., None])


def portrait():
    """A finely chequered orange oval before bluish blocks, in exact 8-bit levels."""
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    subject = np.array([0.8, 0.45, 0.15]) * (1 - 0.25 * ((x // 2 + y // 2) % 2))[..., None]
    pixels = matte() * subject + (1 - matte()) * photo(WIDTH, HEIGHT) * (0.4, 0.8, 1)
    return (np.rint(pixels * 255) / 255).astype(np.float32)
