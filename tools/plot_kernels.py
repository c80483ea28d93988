#!/usr/bin/env python3
# SPDX-License-Identifier: LGPL-3.0-or-later
"""Draws docs/images/profiles.png: each quality's disc and its ripple."""

from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg  # type: ignore
from matplotlib.figure import Figure  # type: ignore
from PIL import Image  # type: ignore

from kernel_source import ARTICLE, TABLE, parse

OUTPUT = Path(__file__).resolve().parent.parent / "docs/images/profiles.png"


def main() -> None:
    kernels = parse(ARTICLE.read_text()) + parse(TABLE.read_text())
    figure = Figure(figsize=(8, 12), dpi=100, layout="constrained")
    rows = figure.subplots(len(kernels), 2, sharex="col", sharey="col")

    for quality, (kernel, (linear, log)) in enumerate(zip(kernels, rows), 1):
        reach, radius = 1 + kernel.transition, 1 + kernel.transition / 2
        x = np.linspace(0, reach * np.sqrt(2), 4000)
        linear.plot(x / radius, kernel(x**2))
        linear.set(ylabel=f"Quality {quality}", ylim=(-0.3, 1.3))
        log.semilogy(x / radius, abs(kernel(x**2)), linewidth=1)
        log.axhline(1e-4, color="tab:red", linestyle=":")
        log.set(xlim=(0.95, 1.55), ylim=(1e-6, 2), yticks=[1e-6, 1e-4, 1e-2, 1])
        for axes in linear, log:
            axes.grid(alpha=0.3)
    rows[0][0].set_title("Brightness")
    rows[0][1].set_title("Its magnitude outside (dotted: 0.0001)")
    for axes in rows[-1]:
        axes.set_xlabel("Distance from the centre, in radii")

    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    picture.quantize(32).save(OUTPUT, optimize=True)


if __name__ == "__main__":
    main()
