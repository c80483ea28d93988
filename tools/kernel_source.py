# SPDX-License-Identifier: LGPL-3.0-or-later
"""Reads the kernels back out of the C source."""

import re
from pathlib import Path

import numpy as np

from disc_kernel import Kernel

ARTICLE = Path(__file__).resolve().parent.parent / "src" / "kernel" / "kernel.c"
TABLE = ARTICLE.with_name("kernel-table.inc")


def parse(source: str) -> list[Kernel]:
    """Every LbKernel initialiser in the text."""
    kernels = []
    for text in source.split(".transition =")[1:]:
        rows = re.findall(r"\{([-\d.,\s]+)\}", text)
        columns = np.array([row.split(",") for row in rows], dtype=float).T
        kernels.append(Kernel(float(text.split(",")[0]),
                              columns[:2].ravel(), columns[2:].ravel()))
    return kernels
