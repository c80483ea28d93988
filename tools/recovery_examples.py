# SPDX-License-Identifier: LGPL-3.0-or-later
"""Clipped photos with their true blur, small enough to fit to, and how far an
estimate's blur is from it."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from recovery_camera import photograph, resize, to_srgb
from recovery_disc import blur, disc, disc_spectrum
from recovery_features import Cells, cell_means, clipping, find_cells
from recovery_props import Prop, log_uniform

# An example's size in cells.  Its blur is judged at half that resolution, and
# only at some probes, which makes fitting several times quicker.
HEIGHT, WIDTH = 176, 240
PADDED = (96, 128)
N_PROBES = 200
# An error this small (57 dB) is not worth lowering.
INVISIBLE = 2e-6
# Nothing shows where in its halo the sun is, and guessing would cause glare.
GREATEST_LOSS = 100
# Beside the blur, how much each cell's own light counts.  It steadies the fit
# where the blur is white whatever is estimated.
DIRECT = 1.0
# And the hue of the discs, which the eye minds more than squared errors do.
HUE = 40.0
HUE_FLOOR = 0.05


class Lights(NamedTuple):
    """Cells with clipped pixels, and the truth about them."""
    cells: Cells
    places: np.ndarray  # of the cells, in the padded picture
    shares: np.ndarray  # channel, cell: how much of its place is clipped
    logs: np.ndarray  # channel, cell: the logarithm of the true light

    def take(self, kept: np.ndarray) -> "Lights":
        return Lights(Cells(*(part.take(kept, -1) for part in self.cells)),
                      *(part.take(kept, -1) for part in self[1:]))


class Example(NamedTuple):
    lights: Lights
    disc: sparse.csr_matrix  # probe, cell: how much of a cell's light arrives
    # The rest is by probe, or by channel and probe.
    weights: np.ndarray  # the share of the picture that each stands for
    plain: np.ndarray  # the blur without recovery, linear
    truth: np.ndarray  # sRGB
    true_logs: np.ndarray  # of the same, unclipped
    discs: np.ndarray  # where lost light shows; sums to about 1 or less
    least_error: float  # from where no cell's light arrives


def frame(scene: np.ndarray, step: int,
          random: np.random.Generator) -> np.ndarray:
    """A random part at a random exposure, scale and white balance."""
    usual = random.random() < 0.6
    clipped = log_uniform(random, *((0.015, 0.035) if usual else (0.004, 0.07)))
    white = np.quantile(scene[:, ::2, ::3].max(axis=0), 1 - clipped)
    cell = log_uniform(random, *((1.6, 2.4) if usual else (0.8, 3)))
    cell *= np.sqrt(scene[0].size / (1024 * 360))
    height = min(round(HEIGHT * cell), scene.shape[1])
    width = min(round(WIDTH * cell), scene.shape[2])
    for _ in range(10):
        top = random.integers(scene.shape[1] - height + 1)
        left = random.integers(scene.shape[2] - width + 1)
        part = scene[:, top:top + height, left:left + width]
        if (part[:, ::2, ::2] > white).mean() > 0.002:
            break
    if abs(step / cell - 1) > 0.2:
        part = resize(part, round(height / cell) * step,
                      round(width / cell) * step)
    part = part[:, :HEIGHT * step, :WIDTH * step]
    balance = np.exp(random.normal(0, 0.08, (3, 1, 1))) / white
    part = part * balance.astype(np.float32)
    if random.random() < 0.5:
        part **= log_uniform(random, 0.7, 1.3)
    if random.random() < 0.06:
        part[:] = part.mean(axis=0)
    return part[:, :, ::random.choice([-1, 1])]


def thin(lights: Lights) -> Lights:
    """Where the four cells of a place are alike, one stands for them all."""
    _, first, place, count = np.unique(lights.places, True, True, True)
    sums = np.stack([np.bincount(place, channel).astype(np.float32)[place]
                     for channel in lights.shares])
    unlike = abs(lights.shares - sums / 4).max(axis=0) > 0.03
    merged = ((count == 4) & (np.bincount(place, unlike) == 0))[place]
    return lights._replace(shares=np.where(merged, sums, lights.shares)).take(
        np.flatnonzero(~merged | (first[place] == np.arange(len(place)))))


def find_lights(photo: np.ndarray, lost: np.ndarray, step: int) -> Lights:
    cells = find_cells(photo, step)
    shares, losses = (cell_means(part, step)[:, cells.rows, cells.columns]
                      for part in (clipping(photo), lost))
    return Lights(cells, cells.rows // 2 * PADDED[1] + cells.columns // 2,
                  shares / 4, np.log1p(losses / (shares + 1e-2)))


def choose_probes(reach: np.ndarray, plain: np.ndarray, errors: np.ndarray,
                  random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Places, and how many each stands for.  They favour where a change of
    light would show, and where light is missing."""
    showing = reach * np.maximum(1.02 - reach, 0.02) / (plain.mean(0) + 0.05)
    chances = sum(part / (part.sum() + 1e-20)
                  for part in np.sqrt([showing, errors * (reach > 0)]))
    chances = chances / np.sum(chances)
    draws = (np.arange(N_PROBES) + 0.999 * random.random(N_PROBES)) / N_PROBES
    probes = np.searchsorted(np.cumsum(chances), draws)
    return probes, (1 / (N_PROBES * chances[probes])).astype(np.float32)


def disc_matrix(radius: float, probes: np.ndarray,
                places: np.ndarray) -> sparse.csc_matrix:
    kernel = disc(radius)
    down, across = np.array(np.nonzero(kernel)) - len(kernel) // 2
    rows, columns = np.divmod(probes[:, None], PADDED[1])
    sources = np.ravel_multi_index((rows + down, columns + across), PADDED, "wrap")
    return sparse.csc_matrix(
        (np.tile(kernel[kernel > 0], len(probes)),
         (np.repeat(np.arange(len(probes)), len(down)), sources.ravel())),
        (len(probes), np.prod(PADDED)))[:, places]


def probe_blur(lights: Lights, photo: np.ndarray, lost: np.ndarray,
               random: np.random.Generator) -> Example:
    """The pictures are at half the resolution of the cells."""
    radius = random.uniform(3, 5.5)
    spectrum = disc_spectrum(radius, PADDED)
    padding = [(0, 0), *((0, n - m) for n, m in zip(PADDED, photo.shape[1:]))]
    plain, added = (blur(np.pad(picture, padding), spectrum).reshape(3, -1)
                    for picture in (photo, lost))
    clipped = np.bincount(lights.places, lights.shares.max(0), plain.shape[1])
    reach = blur(clipped.reshape(PADDED), spectrum).ravel()
    reach[reach < 1e-5] = 0
    truth = to_srgb(np.minimum(plain + added, 1))
    errors = np.mean((to_srgb(plain) - truth) ** 2, axis=0)
    discs = np.clip(added.max(axis=0), 0, 0.5)

    probes, counts = choose_probes(reach, plain, errors, random)
    matrix = disc_matrix(radius, probes, lights.places)
    seen = np.flatnonzero(np.diff(matrix.indptr))
    return Example(lights.take(seen), matrix[:, seen].tocsr(),
                   counts / plain.size, plain[:, probes], truth[:, probes],
                   np.log((plain + added)[:, probes] + HUE_FLOOR),
                   counts * discs[probes] / float(discs.sum() + 10),
                   float(np.mean(errors * (reach == 0))) + INVISIBLE)


def make_example(hdr: np.ndarray, prop: Prop | None,
                 random: np.random.Generator) -> Example | None:
    """None if next to nothing clips."""
    step = int(random.choice([1, 2, 2, 2, 2, 3]))
    scene = frame(hdr, step, random)
    if prop:
        scene = prop(scene, step, random)
    photo = photograph(scene, random)
    lost = np.clip(scene - 1, 0, GREATEST_LOSS)
    lights = find_lights(photo, lost, step)
    if lights.shares.sum() < 0.1:
        return None
    return probe_blur(thin(lights), cell_means(photo, 2 * step),
                      cell_means(lost, 2 * step), random)


def error_of(example: Example, value: np.ndarray) -> float:
    return example.least_error + float(
        np.sum((value - example.truth) ** 2 * example.weights))


def cost(example: Example, gains: np.ndarray) -> tuple[float, np.ndarray]:
    """The logarithm of the blur's squared error, against that without recovery,
    and the derivative by each gain of that plus the other two terms."""
    shares = example.lights.shares
    light = example.plain + (example.disc @ (gains * shares).T).T
    value = to_srgb(np.minimum(light, 1))
    error = error_of(example, value)
    # Past white the slope is that of a logarithm, so that too much is undone.
    slope = (value + 0.055) / (2.4 * np.maximum(light, 0.003))
    hue = np.log(light + HUE_FLOOR) - example.true_logs
    hue -= hue.mean(axis=0)
    back = ((value - example.truth) * slope * (2 / error * example.weights)
            + hue * (HUE * example.discs) / (light + HUE_FLOOR))
    miss = np.log1p(gains) - example.lights.logs
    return (float(np.log(error / error_of(example, to_srgb(example.plain)))),
            shares * (back @ example.disc
                      + miss / ((abs(miss) + 0.1) * (1 + gains))
                      * float(DIRECT / (shares.sum() + 10))))
