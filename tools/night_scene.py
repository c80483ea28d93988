# SPDX-License-Identifier: LGPL-3.0-or-later
"""Draws a harbour at dusk, and its depth map, for demonstrations and the manual.

Usage: night_scene.py FOLDER    (writes night.png and night-depth.png)
"""
import math
import random
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

WIDTH, HEIGHT, HORIZON = 1200, 800, 500
OVERSAMPLING = 2
CITY_DEPTH = 0.92
WARM, WHITE = (255, 196, 110), (255, 244, 220)
LAMP_COLOURS = [WARM, WARM, WARM, WHITE, (255, 110, 70), (110, 215, 255), (120, 255, 190)]
IRON, GLINT = (16, 15, 22), (128, 88, 52)

Colour = tuple[int, int, int]


class Canvas:
    """A picture and its depth map, painted together from far to near."""

    def __init__(self) -> None:
        size = (WIDTH * OVERSAMPLING, HEIGHT * OVERSAMPLING)
        self.picture = Image.new("RGB", size)
        self.depth = Image.new("L", size)

    def draw(self, shape: str, xy: Sequence[float], colour: Colour, depth: float,
             **sizes: float) -> None:
        """The shape is a method of ImageDraw."""
        points = [value * OVERSAMPLING for value in xy]
        options = {name: round(size * OVERSAMPLING) for name, size in sizes.items()}
        for image, fill in ((self.picture, colour), (self.depth, round(255 * depth))):
            getattr(ImageDraw.Draw(image), shape)(points, fill=fill, **options)

    def dot(self, x: float, y: float, radius: float, colour: Colour, depth: float) -> None:
        self.draw("ellipse", (x - radius, y - radius, x + radius, y + radius), colour, depth)

    def save(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.picture.reduce(OVERSAMPLING).save(folder / "night.png")
        # Averaging would invent depths between an object and its background.
        depth = np.asarray(self.depth).reshape(HEIGHT, OVERSAMPLING, WIDTH, OVERSAMPLING)
        Image.fromarray(depth.min(axis=(1, 3))).save(folder / "night-depth.png")


def blend(position: float, stops: dict[float, Colour]) -> Colour:
    red, green, blue = (round(float(np.interp(position, list(stops), channel)))
                        for channel in zip(*stops.values()))
    return red, green, blue


def water_depth(y: float) -> float:
    return CITY_DEPTH - 0.45 * (y - HORIZON) / (HEIGHT - HORIZON)


def paint_sky_and_water(canvas: Canvas) -> None:
    stops: dict[float, Colour] = {
        0: (7, 11, 34), 220: (22, 28, 72), 380: (74, 46, 96), HORIZON - 1: (176, 88, 82),
        HORIZON: (44, 30, 54), 620: (18, 22, 52), HEIGHT: (7, 11, 28)}
    for y in range(HEIGHT):
        canvas.draw("rectangle", (0, y, WIDTH, y + 1), blend(y, stops),
                    1 if y < HORIZON else water_depth(y))


def paint_city(canvas: Canvas, rng: random.Random) -> None:
    for wall, tallest in (((44, 34, 70), 230), ((17, 17, 38), 150)):
        x = -20
        while x < WIDTH:
            width, top = rng.randint(36, 84), HORIZON - rng.randint(40, tallest)
            canvas.draw("rectangle", (x, top, x + width, HORIZON), wall, CITY_DEPTH)
            for row in range(top + 8, HORIZON - 10, 11):
                for column in range(x + 6, x + width - 6, 9):
                    chance = rng.random()
                    if chance < 0.2:
                        colour = rng.choice(LAMP_COLOURS) if chance < 0.022 else (122, 92, 66)
                        canvas.draw("rectangle", (column, row, column + 3, row + 4), colour, CITY_DEPTH)
            x += width + rng.randint(0, 14)


def paint_quay_lamps(canvas: Canvas, rng: random.Random) -> None:
    for place in range(20, WIDTH, 62):
        x, colour = place + rng.uniform(-18, 18), rng.choice(LAMP_COLOURS)
        canvas.dot(x, HORIZON - rng.uniform(4, 16), rng.uniform(2.5, 4), colour, CITY_DEPTH)
        for _ in range(30):
            below = 6 + 230 * rng.random() ** 1.6
            y, half = HORIZON + below, rng.uniform(1.5, 5 + below / 25)
            centre = x + rng.gauss(0, 2 + below / 22)
            ripple = blend(below * rng.uniform(0.6, 2) + 45, {0: colour, 260: (22, 24, 52)})
            canvas.draw("line", (centre - half, y, centre + half, y), ripple, water_depth(y), width=1)
        y = HORIZON + rng.uniform(20, 170)
        canvas.dot(x + rng.gauss(0, 6), y, 1.5, colour, water_depth(y))


def paint_garland(canvas: Canvas, end_y: float, sag: float, colours: Sequence[Colour]) -> None:
    """A string of bulbs that runs from the lantern into the distance."""
    def point(share: float) -> tuple[float, float, float]:
        return (300 + 920 * share, 150 + (end_y - 150) * share + sag * math.sin(math.pi * share),
                0.03 + 0.8 * share)

    for step in range(200):
        (x, y, depth), (next_x, next_y, _) = point(step / 200), point((step + 1) / 200)
        canvas.draw("line", (x, y, next_x, next_y), IRON, depth, width=2.5 - 1.5 * depth)
    for bulb in range(1, 14):
        x, y, depth = point(1.25 * (1 - 0.885 ** bulb))
        size = 7 - 5 * depth
        canvas.draw("rectangle", (x - size / 2, y, x + size / 2, y + size), IRON, depth)
        canvas.dot(x, y + 1.8 * size, size, colours[bulb % len(colours)], depth)


def paint_lantern(canvas: Canvas, x: int) -> None:
    for y in range(222, 342):
        half = 62 - (y - 222) * 0.2
        for column in range(-round(half), round(half)):
            glow = blend(math.hypot(column, (y - 292) * 0.7),
                         {0: (255, 246, 214), 14: (250, 208, 128), 36: (196, 120, 52), 80: (96, 52, 30)})
            canvas.draw("rectangle", (x + column, y, x + column + 1, y + 1), glow, 0)
    for side in (-1, -0.42, 0.42, 1):
        canvas.draw("line", (x + 63 * side, 220, x + 39 * side, 344), IRON, 0, width=3 + 2 * abs(side))
    canvas.draw("polygon", (x - 80, 224, x - 26, 178, x - 8, 150, x + 8, 150, x + 26, 178, x + 80, 224), IRON, 0)
    canvas.draw("line", (x - 78, 224, x + 78, 224), GLINT, 0, width=2)
    canvas.dot(x, 142, 10, IRON, 0)
    canvas.draw("polygon", (x - 46, 342, x + 46, 342, x + 12, 376, x + 15, HEIGHT, x - 15, HEIGHT, x - 12, 376), IRON, 0)
    canvas.draw("line", (x + 8, 380, x + 11, HEIGHT), (58, 44, 44), 0, width=2)
    for y in (392, 560, 580):
        canvas.draw("rounded_rectangle", (x - 21, y, x + 21, y + 10), IRON, 0, radius=4)
        canvas.draw("line", (x - 17, y, x + 17, y), GLINT, 0, width=1.5)


def paint_railing(canvas: Canvas) -> None:
    for x in range(20, WIDTH, 56):
        canvas.draw("rectangle", (x - 3, 690, x + 3, HEIGHT), IRON, 0)
        canvas.dot(x, 722, 6, IRON, 0)
    canvas.draw("rectangle", (0, 682, WIDTH, 698), IRON, 0)
    for x in range(0, WIDTH, 10):
        canvas.draw("line", (x, 683, x + 10, 683), blend(abs(x - 300), {0: GLINT, 800: (44, 40, 66)}), 0, width=2)


def draw_scene() -> Canvas:
    canvas, rng = Canvas(), random.Random(7)
    paint_sky_and_water(canvas)
    paint_city(canvas, rng)
    paint_quay_lamps(canvas, rng)
    paint_garland(canvas, 20, 70, [WARM, WHITE])
    paint_garland(canvas, 150, 100, LAMP_COLOURS[2:])
    paint_railing(canvas)
    paint_lantern(canvas, 300)
    return canvas


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    draw_scene().save(Path(sys.argv[1]))
