# SPDX-License-Identifier: LGPL-3.0-or-later
"""Lamps in their glow, and cameras that clip them.  Nothing was fitted to
these."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter

from recovery_camera import store, to_srgb

WHITE, WARM, ORANGE = (1, 1, 1), (1, 0.85, 0.6), (1, 0.42, 0.08)
RED, GREEN, BLUE = (1, 0.06, 0.03), (0.05, 1, 0.45), (0.1, 0.3, 1)


class Lamp(NamedTuple):
    x: float
    y: float
    radius: float = 10  # at which its glow alone is white
    color: tuple = WARM
    power: float = 3  # of the distance, by which the glow falls
    gain: float = 14  # its core's light, over the clipped area
    spikes: int = 0  # of its sun star
    aspect: float = 1

    def light(self, x, y):
        dx, dy = (x - self.x) / self.aspect**0.5, (y - self.y) * self.aspect**0.5
        distance = np.hypot(dx, dy) / self.radius
        light = (np.maximum(distance, 0.6) ** -self.power
                 + self.gain / 0.15**2 * np.exp(-np.minimum(distance / 0.15, 9)**2))
        if self.spikes:
            turn = np.arctan2(dy, dx) * self.spikes / (2 * np.pi) + 0.2
            aside = distance * (turn - np.round(turn)) * 2 * np.pi / self.spikes
            light += (4 * np.maximum(distance, 0.6) ** -2
                      * np.exp(-np.minimum(abs(aside) / 0.09, 9)**2))
        return np.array(self.color, np.float32)[:, None, None] * light


def places(scene):
    y, x = (np.arange(n, dtype=np.float32) for n in scene.shape[1:])
    return x, y[:, None]


def lit(scene, *lamps):
    return scene + sum(lamp.light(*places(scene)) for lamp in lamps)


def plain(light):
    return to_srgb(np.minimum(light, 1))


def contrasty(light):
    value = plain(light)
    return value + 0.6 * (value * value * (3 - 2 * value) - value)


def filmic(light):
    """A long shoulder, which reaches white at 4."""
    light = np.minimum(light, 4)
    return to_srgb(light * (1 + light / 16) / (1 + light))


def bleaching(light):
    """What is too bright in one channel spills into the others."""
    over = np.maximum(light.max(axis=0) - 1, 0)
    return plain(light + 0.2 * over)


class Camera(NamedTuple):
    curve: object = plain
    sharpening: float = 0
    noise: float = 0
    quality: int = 0  # of a JPEG
    white: int = 255

    def photograph(self, scene):
        if self.noise:
            scene = scene + self.noise * np.sqrt(scene) * np.random.default_rng(
                0).standard_normal(scene.shape, np.float32)
        value = self.curve(scene)
        if self.sharpening:
            value += self.sharpening * (value - gaussian_filter(value, (0, 1.2, 1.2)))
        return store(np.clip(value, 0, 1) * (self.white / 255), self.quality)
