# SPDX-License-Identifier: LGPL-3.0-or-later
"""A small perceptron with rectified hidden stages, and its fitting by Adam."""

from typing import Callable

import numpy as np

# The weights and the biases of each stage, in turn.
Network = list[np.ndarray]
# The slopes of a random example's cost at a network, and how much they count.
Gradient = Callable[[Network, np.random.Generator], tuple[Network, float]]

BATCH = 4
LEARNING_RATE = 5e-3
WEIGHT_DECAY = 0.15
# Neighbouring scales say much the same, so the inputs are decorrelated, but no
# further than this allows.
RIDGE = 0.1
# Each example's inputs are shifted at random, in standard deviations, so that a
# photo cannot be known by them.
JITTER = 0.04
# No example pulls harder than this.
GREATEST_PULL = 3.0


def activations(network: Network, inputs: np.ndarray) -> list[np.ndarray]:
    """Of every stage, a column for each sample."""
    values = [inputs]
    for i in range(0, len(network), 2):
        sums = network[i].T @ values[-1]
        sums += network[i + 1][:, None]
        values.append(sums * (sums > 0) if i + 2 < len(network) else sums)
    return values


def propagate(network: Network, values: list[np.ndarray],
              back: np.ndarray) -> Network:
    """A cost's slopes by the weights, from those by the outputs."""
    slopes: Network = []
    for i in reversed(range(len(values) - 1)):
        slopes[:0] = [values[i] @ back.T, back.sum(axis=1)]
        if i:
            back = (network[2 * i] @ back) * (values[i] > 0)
    return slopes


def first_network(sizes: list[int], random: np.random.Generator) -> Network:
    network = []
    for inputs, outputs in zip(sizes, sizes[1:]):
        network += [random.normal(0, inputs**-0.5, (inputs, outputs)),
                    np.zeros(outputs)]
    network[-2] *= 0.1
    network[-1][1:] = 0.1
    return [part.astype(np.float32) for part in network]


def whitening(features: np.ndarray, spread: np.ndarray) -> np.ndarray:
    powers, axes = np.linalg.eigh(np.cov(features / spread[:, None]))
    return ((axes / np.sqrt(powers + RIDGE)) @ axes.T
            / spread[:, None]).astype(np.float32)


def for_raw_features(network: Network, mean: np.ndarray,
                     whiten: np.ndarray) -> Network:
    """The same network, had it been given whiten.T @ (features - mean)."""
    weights = whiten @ network[0]
    return [weights, network[1] - mean @ weights, *network[2:]]


def pull(network: Network, mean: np.ndarray, whiten: np.ndarray,
         gradient: Gradient, random: np.random.Generator) -> Network:
    slopes, weight = gradient(for_raw_features(network, mean, whiten), random)
    slopes[0] = whiten.T @ (slopes[0] - np.outer(mean, slopes[1]))
    length = np.sqrt(sum(float((slope**2).sum()) for slope in slopes))
    return [slope * (weight / max(length / GREATEST_PULL, 1))
            for slope in slopes]


def descend(typical: np.ndarray, sizes: list[int], gradient: Gradient,
            n_steps: int) -> Network:
    """`typical` has samples of the inputs; `sizes` are the later stages'."""
    random = np.random.default_rng(0)
    mean, spread = typical.mean(axis=1), typical.std(axis=1) + 1e-3
    whiten = whitening(typical, spread)
    network = first_network([len(mean), *sizes], random)
    momenta, powers = ([0 * part for part in network] for _ in range(2))
    for step in range(1, n_steps + 1):
        shifts = random.standard_normal((BATCH, len(mean)), np.float32)
        batch = [pull(network, mean + JITTER * spread * shift, whiten,
                      gradient, random)
                 for shift in shifts]
        rate = LEARNING_RATE * min(step / 30, 1.4 * (1 - step / n_steps), 1)
        for part, momentum, power, *slopes in zip(network, momenta, powers,
                                                  *batch):
            slope = sum(slopes)
            momentum += 0.1 * (slope - momentum)
            power += max(0.01, 1 / step) * (slope**2 - power)
            part -= rate * (momentum / (np.sqrt(power) + 1e-8)
                            + WEIGHT_DECAY * (part.ndim == 2) * part)
    return for_raw_features(network, mean, whiten)
