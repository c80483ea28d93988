# SPDX-License-Identifier: LGPL-3.0-or-later
"""The designer.  tests/core/test-kernel.c holds the table to its limits."""

import subprocess
import sys

import numpy as np
import pytest

import design_kernels
from design_kernels import QUALITIES, design, initialiser
from disc_kernel import measure, patch_sums
from first_guess import first_guess
from kernel_source import ARTICLE, TABLE, parse
from minimax import refine


def run_designer(*arguments):
    return subprocess.run([sys.executable, design_kernels.__file__, *arguments],
                          capture_output=True, text=True)


@pytest.mark.parametrize("quality", QUALITIES)
def test_table_is_what_the_designer_makes(quality):
    committed = dict(zip(QUALITIES, parse(TABLE.read_text())))[quality]
    [fresh] = parse(initialiser(design(*QUALITIES[quality])))
    assert fresh.transition == committed.transition
    assert len(fresh.weights) == len(committed.weights)

    # As curves: with another BLAS the same curve has slightly other digits.
    s = np.linspace(0, 1, 2000) * (1 + fresh.transition) ** 2
    assert abs(fresh(s) - committed(s)).max() < 1e-5
    assert abs(fresh(s + s[-1]) - committed(s + s[-1])).max() < 2e-7


def test_the_design_does_not_hang_on_rounding():
    guess = first_guess(*QUALITIES[8])
    nudged = guess + np.random.default_rng(1).normal(0, 1e-6, len(guess))
    a, b = (refine(start, QUALITIES[8][1])[1] for start in (guess, nudged))
    s = np.linspace(0, 2, 2000) * (1 + a.transition) ** 2
    assert abs(a(s) - b(s)).max() < 1e-6


def test_measure_finds_the_articles_ripple():
    figures = measure(parse(ARTICLE.read_text())[5])
    assert max(figures.inside, figures.outside) == pytest.approx(0.001987,
                                                                 abs=1e-6)


def test_the_nearest_square_patch_covers_its_corner():
    _, sums = patch_sums(0.2, 4)
    side = 1.2 - 1.2 / np.sqrt(2)
    assert sums[1].sum() == pytest.approx(side**2 / (np.pi * 1.1**2), rel=1e-4)


def test_six_components_are_too_few_for_quality_7():
    result = run_designer("disc", "6", "0.2")
    [kernel] = parse(result.stdout)
    assert 1e-4 < measure(kernel).outside < 2e-4


@pytest.mark.parametrize("components, transition, cause", [
    ("0", "0.2", "components must be"),
    ("7", "0", "transition must be"),
    ("1", "0.2", "Found no disc"),
])
def test_impossible_requests_name_the_cause(components, transition, cause):
    result = run_designer("disc", components, transition)
    assert result.returncode != 0
    assert cause in result.stderr
