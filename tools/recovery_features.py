# SPDX-License-Identifier: LGPL-3.0-or-later
"""What the networks see of a photo of up to 3 MP.  src/lights/recovery/ computes
the same in cell-grid.c and cell-features.c, which explain each number."""

from typing import Callable, NamedTuple

import numpy as np

GRID_CELLS = 96000
N_SCALES = 7
N_TINTED_SCALES = 4
# Linear light, with the clip level at 1.
RAMP_START, RAMP_END, FULLY_CLIPPED = 0.80, 0.96, 0.985
# Shares of white, in the whole photo and around a cell.
MUCH_WHITE, NEAR_WHITE, EXPANSE_SCALE = (0.035, 0.07), (0.06, 0.16), 5

COVER, ANY, TWO, ALL, FULL, DARK, BRIGHT = range(7)
CORE, FRINGE, GLOW = slice(7, 10), slice(10, 13), slice(13, 16)


class Cells(NamedTuple):
    """The cells of a photo's grid that hold clipped pixels."""
    rows: np.ndarray
    columns: np.ndarray
    features: np.ndarray  # feature, cell
    tints: np.ndarray  # tint, channel, cell


def grid_step(height: int, width: int) -> int:
    return max(int(np.sqrt(height * width / GRID_CELLS) + 0.5), 1)


def clipping(light: np.ndarray) -> np.ndarray:
    """How surely a value was clipped, from 0 to 1."""
    return ramp(light, RAMP_START, RAMP_END)


def cell_means(planes: np.ndarray, step: int) -> np.ndarray:
    """Over the last two axes.  What is outside counts as zero."""
    *rest, height, width = planes.shape
    rows = np.zeros((*rest, -(-height // step), width), np.float32)
    for i in range(min(step, height)):
        rows[..., :-(-(height - i) // step), :] += planes[..., i::step, :]
    sums = np.zeros((*rows.shape[:-1], -(-width // step)), np.float32)
    for i in range(min(step, width)):
        sums[..., :-(-(width - i) // step)] += rows[..., i::step]
    return sums / step**2


def ranked(color: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The greatest, middle and least of the channels on the first axis."""
    high, low = np.maximum(color[0], color[1]), np.minimum(color[0], color[1])
    return (np.maximum(high, color[2]), np.clip(color[2], low, high),
            np.minimum(low, color[2]))


def summarise(photo: np.ndarray, step: int) -> np.ndarray:
    photo = np.clip(photo, 0, 1)
    high, middle, low = ranked(photo)
    some, every = clipping(high), clipping(low)
    fringe = (1 - every) * high * high
    planes = [np.ones_like(high), some, clipping(middle), every,
              (high >= FULLY_CLIPPED).astype(np.float32),
              (1 - some) * 0.01 / (high + 0.01), (1 - some) * high**3,
              *(some * photo), *(fringe * photo), *((1 - some) * photo)]
    return np.stack([cell_means(plane, step) for plane in planes])


def halve(planes: np.ndarray) -> np.ndarray:
    for _ in range(2):
        n = (planes.shape[1] + 1) // 2 * 2
        p = np.pad(planes, ((0, 0), (1, n + 1 - planes.shape[1]), (0, 0)))
        planes = (p[:, 0:n:2] + p[:, 3::2]
                  + 3 * (p[:, 1:n:2] + p[:, 2:n + 1:2])).swapaxes(1, 2) / 8
    return planes


def linear_taps(past: np.ndarray) -> list[np.ndarray]:
    return [1 - past, past]


def cubic_taps(past: np.ndarray) -> list[np.ndarray]:
    """Of the B-spline."""
    left = 1 - past
    return [left**3 / 6, 2 / 3 - past**2 + past**3 / 2,
            2 / 3 - left**2 + left**3 / 2, past**3 / 6]


def sample(planes: np.ndarray, rows: np.ndarray, columns: np.ndarray, size: int,
           taps: Callable[[np.ndarray], list[np.ndarray]]) -> np.ndarray:
    """At places on a grid that is `size` times finer."""
    padded = np.pad(planes.transpose(1, 2, 0), ((2, 2), (2, 2), (0, 0)), "edge")
    y, x = (rows + 0.5) / size + 1.5, (columns + 0.5) / size + 1.5
    down, across = (taps((place % 1).astype(np.float32)[:, None])
                    for place in (y, x))
    top, left = (place.astype(int) + 1 - len(down) // 2 for place in (y, x))
    sums = np.zeros((len(rows), len(planes)), np.float32)
    for j, v in enumerate(down):
        for i, u in enumerate(across):
            sums += padded[top + j, left + i] * (u * v)
    return np.ascontiguousarray(sums.T)


def tint(color: np.ndarray, floor: float) -> np.ndarray:
    """Each channel against the greatest, as a logarithm."""
    peak = color.max(axis=0)
    return np.log((color + 0.02 * peak + floor) / (1.02 * peak + floor))


def describe(sums: np.ndarray) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """The features and tints of one scale."""
    mean = sums / sums[COVER]
    clipped, rest = mean[ANY] + 1e-4, np.maximum(1 - mean[ANY], 0) + 1e-2
    core, fringe, glow = (tint(mean[part], 1e-4)
                          for part in (CORE, FRINGE, GLOW))
    return ([np.log(clipped), np.log(rest), mean[TWO] / clipped,
             mean[ALL] / clipped, mean[FULL] / clipped,
             np.log(mean[DARK] / rest + 1e-2),
             np.log(mean[BRIGHT] / rest + 1e-3),
             np.log(mean[GLOW].max(axis=0) / rest + 3e-3),
             core.sum(axis=0), fringe.sum(axis=0)], [core, fringe, glow])


def ramp(value: np.ndarray, start: float, end: float) -> np.ndarray:
    return np.clip((value - start) / (end - start), 0, 1)


def restraint(photo: np.ndarray, step: int, cells: Cells) -> np.ndarray:
    """The share of its estimate that each cell gets: none in an expanse of
    white."""
    planes = summarise(photo, step)[[COVER, ALL]]
    overall = planes[1].sum() / planes[0].sum()
    for _ in range(EXPANSE_SCALE):
        planes = halve(planes)
    cover, white = sample(planes, cells.rows, cells.columns,
                          1 << EXPANSE_SCALE, cubic_taps)
    return 1 - ramp(overall, *MUCH_WHITE) * ramp(white / cover, *NEAR_WHITE)


def find_cells(photo: np.ndarray, step: int) -> Cells:
    """`photo` is linear, channel by row by column, and clips at 1."""
    planes = summarise(photo, step)
    rows, columns = np.nonzero(planes[ANY] > 0)
    features, tints = [], []
    for scale in range(N_SCALES):
        more, colors = describe(
            sample(planes, rows, columns, 1 << scale, cubic_taps))
        features += more
        tints += colors if scale < N_TINTED_SCALES else []
        planes = halve(planes)
    return Cells(rows, columns, np.stack(features), np.stack(tints))


def spread(cells: Cells, gains: np.ndarray, photo: np.ndarray,
           step: int) -> np.ndarray:
    """The light that each pixel lost, given each cell's."""
    share = cell_means(clipping(photo.max(axis=0)), step)
    grid = np.zeros((4, *share.shape), np.float32)
    grid[:3, cells.rows, cells.columns] = gains
    grid[3] = 1
    rows, columns = np.nonzero(photo.max(axis=0) > RAMP_START)
    mixed = sample(grid * share, rows, columns, step, linear_taps)
    lost = np.zeros_like(photo)
    lost[:, rows, columns] = mixed[:3] / np.maximum(mixed[3], 1e-20)
    return lost * clipping(photo)
