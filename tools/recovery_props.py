# SPDX-License-Identifier: LGPL-3.0-or-later
"""Paints into a scene what HDR panoramas have too little of: coloured lamps,
glints, bright skies, and white things that are barely clipped.
Sizes are in `unit` pixels."""

from typing import Callable

import numpy as np
from PIL import Image, ImageDraw
from scipy.ndimage import gaussian_filter

Random = np.random.Generator
Prop = Callable[[np.ndarray, float, Random], np.ndarray]


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def lamp_color(random: Random) -> np.ndarray:
    middle = log_uniform(random, 0.03, 0.9)
    color = np.array([1, middle, middle * log_uniform(random, 0.1, 1)])
    kind = random.random()
    return (np.ones(3) if kind < 0.3 else color if kind < 0.65
            else random.permutation(color))


def add_lamps(scene: np.ndarray, unit: float, random: Random) -> np.ndarray:
    """Makes it night."""
    scene = scene * log_uniform(random, 0.01, 0.3)
    if random.random() < 0.4:
        scene[:] = np.median(scene[:, ::8, ::8], axis=(1, 2), keepdims=True)
    return light_lamps(scene, unit, int(log_uniform(random, 1, 16)), random)


def squares_from_somewhere(scene: np.ndarray, unit: float,
                           random: Random) -> np.ndarray:
    """Each pixel's squared distance from a random place."""
    y, x = (np.arange(n, dtype=np.float32) / unit for n in scene.shape[1:])
    return ((y[:, None] - random.uniform(0, y[-1])) ** 2
            + (x - random.uniform(0, x[-1])) ** 2)


def add_spots(scene: np.ndarray, unit: float, random: Random) -> np.ndarray:
    """Ceiling lights and far lamps through a clean lens: pale, with no glow."""
    scene = scene * log_uniform(random, 0.1, 0.8)
    color = lamp_color(random).astype(np.float32) ** random.uniform(0, 0.4)
    for _ in range(int(log_uniform(random, 2, 16))):
        size = log_uniform(random, 0.4, 2)
        squares = squares_from_somewhere(scene, unit, random) / size**2
        core = np.exp(-np.minimum(squares, 30) ** random.choice([1, 3]))
        scene += log_uniform(random, 10, 100) * color[:, None, None] * core
    return scene


def light_lamps(scene: np.ndarray, unit: float, count: int,
                random: Random) -> np.ndarray:
    """Each has a core, and mostly the glow that lenses and air give it."""
    for _ in range(count):
        size = log_uniform(random, 0.5, 3.5)
        squares = squares_from_somewhere(scene, unit, random) / size**2
        core = np.exp(-np.minimum(squares, 30) ** random.choice([1, 1, 3]))
        halo = 1 + squares / log_uniform(random, 1, 8)
        glow = (np.exp(-np.minimum(halo, 30)) * np.e if random.random() < 0.3
                else halo ** -random.uniform(1.2, 2.5))
        lamp = core + log_uniform(random, 0.003, 0.1) * glow
        color = log_uniform(random, 10, 100) * lamp_color(random)
        scene += color.astype(np.float32)[:, None, None] * lamp
    return scene


def add_glints(scene: np.ndarray, unit: float, random: Random) -> np.ndarray:
    """Stars and sparkles: most specks that clip are not much brighter."""
    specks = np.zeros(scene.shape[1:], np.float32)
    count = int(log_uniform(random, 3, 100))
    sigma = log_uniform(random, 0.15, 0.5) * unit
    specks.flat[random.integers(specks.size, size=count)] = (
        0.3 * random.uniform(0.03, 1, count) ** -0.7
        * max(2 * np.pi * sigma**2, 1))
    color = lamp_color(random).astype(np.float32) ** 0.2
    return scene + color[:, None, None] * gaussian_filter(specks, sigma)


def draw_print(draw: ImageDraw.ImageDraw, box: tuple[float, ...], size: float,
               random: Random) -> None:
    """Rows of strokes and loops, about as dark as text."""
    width = max(round(size * random.uniform(0.08, 0.25)), 1)
    for y in np.arange(box[1] + size, box[3] - size,
                       size * random.uniform(1.3, 2.5)):
        for x in np.arange(box[0] + size, box[2] - size, size * 0.8):
            kind, right = random.random(), x + size * 0.6
            if kind < 0.35:
                draw.ellipse((x, y, right, y + size), outline=0, width=width)
            elif kind < 0.85:
                draw.line((x, y + size, x, y, right, y + size * kind), 0, width)


def draw_branches(draw: ImageDraw.ImageDraw, box: tuple[float, ...],
                  size: float, random: Random) -> None:
    for _ in range(int(log_uniform(random, 15, 400))):
        start = random.uniform(box[:2], box[2:])
        end = start + random.normal(0, (box[2] - box[0]) / 5, 2)
        draw.line((*start, *end), 0,
                  max(round(size * log_uniform(random, 0.06, 0.7)), 1))


def mottle(height: int, width: int, random: Random,
           fineness: int = 1) -> np.ndarray:
    size = int(log_uniform(random, 4, 30)) * fineness
    noise = Image.fromarray(random.standard_normal((size, size), np.float32))
    return np.asarray(noise.resize((width, height), Image.BICUBIC))


def add_sky(scene: np.ndarray, unit: float, random: Random) -> np.ndarray:
    """Blue or hazy, with clouds, and brightest round the sun."""
    _, height, width = scene.shape
    y, x = (np.arange(n, dtype=np.float32) / unit for n in (height, width))
    distance = np.hypot(y[:, None] - random.uniform(-0.2, 0.6) * y[-1],
                        x - random.uniform(0, x[-1]))
    halo = (log_uniform(random, 8, 50) / (distance + 2)) ** random.uniform(1, 2)
    detail = sum(mottle(height, width, random, 2**i) / 1.4**i for i in range(3))
    clouds = np.maximum(detail - random.uniform(0.5, 3), 0)
    blue = np.array([0.3, 0.5, 1], np.float32) ** random.uniform(0.1, 1.2)
    sky = (blue[:, None, None] + halo + np.tanh(clouds)
           * random.uniform(0.5, 2) * (1 + 0.3 * halo))
    sky /= np.quantile(sky[2, ::4, ::4], 1 - log_uniform(random, 0.02, 0.12))
    skyline = (y[:, None] / y[-1] - random.uniform(0.4, 0.9)
               + random.uniform(0, 0.2) * mottle(height, width, random))
    return np.where(skyline < 0, sky, 0.7 * scene / (1 + scene))


def add_whites(scene: np.ndarray, unit: float, random: Random) -> np.ndarray:
    """Cloth, paper with print, or an overcast sky behind branches."""
    _, height, width = scene.shape
    # Paper lies in the same light as what is around it; a window does not.
    around = np.median(scene[:, ::8, ::8]) + 1e-4
    scene = scene * np.float32(log_uniform(random, 0.06, 0.5) / around)
    scene = 0.75 * scene / (1 + scene)
    if random.random() < 0.55:
        smooth = mottle(height, width, random)
        smooth = smooth * max(random.uniform(-0.3, 0.4), 0)
        color = log_uniform(random, 0.01, 0.4) * lamp_color(random) ** 0.3
        scene[:] = np.minimum(color[:, None, None] * np.exp(smooth), 0.75)
    mask = Image.new("L", (2 * width, 2 * height))
    draw = ImageDraw.Draw(mask)
    half = log_uniform(random, 14, 90) * 2 * unit * random.uniform(0.7, 1.4, 2)
    centre = random.uniform(0.2, 0.8, 2) * mask.size
    box = (*np.maximum(centre - half, 0), *np.minimum(centre + half, mask.size))
    kind, size = random.random(), log_uniform(random, 4, 18) * 2 * unit
    (draw.ellipse if kind < 0.2 else draw.rectangle)(box, 255)
    if kind > 0.5:
        (draw_print if kind < 0.8 else draw_branches)(draw, box, size, random)
    cover = gaussian_filter(np.asarray(mask.reduce(2), np.float32) / 255,
                            max(random.uniform(-0.5, 0.6) * unit, 0))
    white = (random.triangular(0.9, 1, 1.3) * random.uniform(0.98, 1.02, 3)
             ).astype(np.float32)[:, None, None]
    depth = max(random.uniform(-0.1, 0.15), 0)
    folds = 1 + depth * mottle(height, width, random)
    scene += cover * (white * folds - scene)
    return light_lamps(scene, unit, max(random.integers(-8, 4), 0), random)
