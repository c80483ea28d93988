# SPDX-License-Identifier: LGPL-3.0-or-later
"""The highlight estimator's two networks: how bright a light is, and whether it
is a light at all.  src/lights/recovery/network.c runs them."""

from typing import NamedTuple

import numpy as np

from recovery_examples import Example, cost
from recovery_features import Cells, ramp
from recovery_perceptron import Network, activations, descend, propagate

# As in network.c.  Given wider scales, brightness is learnt photo by photo;
# given the finest, it depends on where a lamp falls among the cells.
NEAR_FEATURES = slice(10, 50)
LIGHT_HIDDEN, MATTE_HIDDEN = [48, 24], [24]
LEAST_LOG, GREATEST_LOG = -20.0, 5.0
SURELY_LIGHT, SURELY_MATTE = 0.0, 2.0

# Glare is worse than a faint disc.  Too much light that gains less than the
# margin (about 1 dB) pulls this many times harder, and in the end all light is
# scaled down, since new photos are harder than those that were fitted.
MARGIN = -0.2
CAUTION = 1.5
SHRINK = 0.7

# The logarithms of light below which a cell is matte, and above which a light.
MATTE_LOG, LIGHT_LOG = 0.4, 0.7


class Estimator(NamedTuple):
    light: Network
    matte: Network


def gains_from(outputs: np.ndarray, tints: np.ndarray) -> np.ndarray:
    """The first output is a brightness; the others mix the tints."""
    logs = outputs[0] + np.einsum("tn,tcn->cn", outputs[1:], tints)
    return np.exp(np.clip(logs, LEAST_LOG, GREATEST_LOG))


def estimate(estimator: Estimator, cells: Cells) -> np.ndarray:
    """What a clipped value lost, by channel and cell."""
    light = activations(estimator.light, cells.features[NEAR_FEATURES])[-1]
    matte = activations(estimator.matte, cells.features)[-1]
    return (gains_from(light, cells.tints)
            * (1 - ramp(matte[0], SURELY_LIGHT, SURELY_MATTE)))


def fit_light(examples: list[Example], n_steps: int) -> Network:
    def gradient(network: Network,
                 random: np.random.Generator) -> tuple[Network, float]:
        example = examples[random.integers(len(examples))]
        _, _, features, tints = example.lights.cells
        values = activations(network, features[NEAR_FEATURES])
        gains = gains_from(values[-1], tints)
        ratio, by_gain = cost(example, gains)
        by_log = by_gain * gains
        by_log[(gains > 0.99 * np.exp(GREATEST_LOG)) & (by_log < 0)] = 0
        back = np.vstack([by_log.sum(axis=0),
                          np.einsum("cn,tcn->tn", by_log, tints)])
        return (propagate(network, values, back),
                CAUTION if ratio > MARGIN and by_log.sum() > 0 else 1)

    random = np.random.default_rng(0)
    typical = np.hstack([random.choice(example.lights.cells.features, 30, axis=1)
                         for example in examples])[NEAR_FEATURES]
    n_outputs = 1 + len(examples[0].lights.cells.tints)
    network = descend(typical, [*LIGHT_HIDDEN, n_outputs], gradient, n_steps)
    network[-1][0] += np.log(SHRINK)
    return network


def samples(examples: list[Example], least: float, most: float) -> np.ndarray:
    """The features of cells whose true light lies in a range."""
    random, found = np.random.default_rng(0), []
    for lights, *_ in examples:
        logs = lights.logs.max(axis=0)
        [cells] = np.nonzero((logs >= least) & (logs < most))
        if len(cells):
            found.append(lights.cells.features[:, random.choice(cells, 200)])
    return np.hstack(found)


def fit_matte(examples: list[Example], whites: list[Example],
              n_steps: int) -> Network:
    """The log odds that a cell is of a white thing rather than a light."""
    kinds = [samples(examples + whites, LIGHT_LOG, np.inf),
             samples(whites, 0, MATTE_LOG)]
    labels = np.repeat(np.arange(2, dtype=np.float32), 32)

    def gradient(network: Network,
                 random: np.random.Generator) -> tuple[Network, float]:
        values = activations(network, np.hstack([
            kind[:, random.integers(kind.shape[1], size=32)]
            for kind in kinds]))
        chances = 0.5 + 0.5 * np.tanh(values[-1] / 2)
        return propagate(network, values, (chances - labels) / len(labels)), 1

    return descend(np.hstack(kinds)[:, ::5], [*MATTE_HIDDEN, 1], gradient,
                   n_steps)


def fit(examples: list[Example], whites: list[Example],
        n_steps: int) -> Estimator:
    return Estimator(fit_light(examples + whites[::3], n_steps),
                     fit_matte(examples, whites, n_steps))
