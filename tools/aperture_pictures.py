#!/usr/bin/env python3
# SPDX-License-Identifier: LGPL-3.0-or-later
"""Makes the manual's picture of apertures, by blurring a point in GIMP."""

import tempfile
from pathlib import Path

from PIL import Image

from make_pictures import CELL, IMAGES, blur, sheet

APERTURES = [
    "crisp-lights=false", "crisp-lights=true", "blades=6",
    "blades=5 rotation=20", "blades=6 roundness=0.5",
    "cat-eye=0.8", "fringe=1", "blades=7 rim=1",
]


def main() -> None:
    # In the corner of a larger picture, where a cat's eye shows.
    point = Image.new("RGB", (5 * CELL, 4 * CELL))
    point.putpixel((CELL // 2, CELL // 2), (255, 255, 255))
    common = "radius=40 highlight-boost=10 edges=extend"
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "point.png"
        point.save(source)
        cells = {
            aperture: blur(source, f"{common} {aperture}").crop((0, 0, CELL, CELL))
            for aperture in APERTURES}
    sheet(cells, 4).save(IMAGES / "apertures.png", optimize=True)


if __name__ == "__main__":
    main()
