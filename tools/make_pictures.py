#!/usr/bin/env python3
# SPDX-License-Identifier: LGPL-3.0-or-later
"""Makes the manual's example pictures, by blurring them in GIMP.

The photos come with scikit-image: the launch pad is SpaceX's, in the public
domain, and the cup is Rachel Michetti's, CC0."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import skimage
from PIL import Image, ImageDraw

ROOT = Path(__file__).resolve().parent.parent
IMAGES = ROOT / "docs" / "images"
PHOTOS = Path(skimage.__file__).parent / "data"

SHAPES = [
    "quality=1", "quality=3", "quality=6", "quality=7", "quality=10",
    "rim=-1", "rim=1", "hole=0.5", "aspect=2", "profile=3,1,3,1,3",
]
CELL = 150
CAPTION_HEIGHT = 18


def blur(source: Path, settings: str) -> Image.Image:
    result = source.with_name("blurred.png")
    subprocess.run([ROOT / "scripts" / "run", source, result, *settings.split()],
                   check=True)
    return Image.open(result).convert("RGB")


def sheet(cells: dict[str, Image.Image], n_columns: int) -> Image.Image:
    """Pictures of one size in rows, each over its caption."""
    width, height = next(iter(cells.values())).size
    height += CAPTION_HEIGHT
    page = Image.new("RGB", (width * n_columns,
                             height * (len(cells) // n_columns)))
    for i, (caption, picture) in enumerate(cells.items()):
        x, y = i % n_columns * width, i // n_columns * height
        page.paste(picture, (x, y))
        ImageDraw.Draw(page).text((x + 6, y + picture.height + 3), caption)
    return page


def gallery(folder: Path) -> None:
    point = Image.new("RGB", (CELL, CELL))
    point.putpixel((CELL // 2, CELL // 2), (255, 255, 255))
    point.save(folder / "point.png")
    common = "radius=40 highlight-boost=10 edges=extend"
    cells = {shape: blur(folder / "point.png",
                         f"{common} {shape}" if "quality" in shape
                         else f"{common} quality=9 {shape}")
             for shape in SHAPES}
    sheet(cells, 5).convert("L").save(IMAGES / "shapes.png", optimize=True)


def save_row(name: str, pictures: dict[str, Image.Image]) -> None:
    width = 1200 // len(pictures)
    cells = {caption: picture.resize((width, width * picture.height // picture.width),
                                     Image.Resampling.LANCZOS)
             for caption, picture in pictures.items()}
    sheet(cells, len(cells)).save(IMAGES / name, quality=90, subsampling=0)


def depth(folder: Path) -> None:
    subprocess.run([sys.executable, ROOT / "tools" / "night_scene.py", folder],
                   check=True)
    scene, depths = folder / "night.png", folder / "night-depth.png"
    common = f"preset=night-lights radius=22 focus-range=0.1 depth-map={depths}"
    save_row("depth.jpg", {"Depth map": Image.open(depths),
                           "focus=0": blur(scene, common),
                           "focus=1": blur(scene, f"{common} focus=1")})


def photos(folder: Path) -> None:
    pad, cup = (Path(shutil.copy(PHOTOS / name, folder))
                for name in ("rocket.jpg", "coffee.png"))
    save_row("before-after.jpg", {
        "Before (photo: SpaceX, public domain)": Image.open(pad),
        "Night lights, with an ellipse of focus": blur(
            pad, "preset=night-lights radius=13 focus-shape=ellipse focus-y=0.6 "
                 "focus-size=0.7 focus-stretch=0.25 focus-falloff=0.6")})
    save_row("focus.jpg", {
        "Photo: Rachel Michetti, CC0": Image.open(cup),
        "A band": blur(cup, "preset=miniature radius=9 focus-y=0.35"),
        "An ellipse": blur(cup, "preset=natural radius=10 focus-shape=ellipse focus-x=0.48 "
                                "focus-y=0.33 focus-size=0.45 focus-stretch=1.2")})


def grain(folder: Path) -> None:
    clean = np.asarray(Image.open(PHOTOS / "rocket.jpg"), float)
    noise = np.random.default_rng(1).normal(0, 5, (*clean.shape[:2], 1))
    Image.fromarray((clean + noise).clip(0, 255).astype("u1")).save(folder / "noisy.png")
    common = "radius=8 focus-shape=band focus-angle=90 focus-size=0.1 focus-falloff=0.1"
    save_row("grain.jpg", {
        setting: blur(folder / "noisy.png", f"{common} {setting}").crop((295, 130, 595, 310))
        for setting in ("grain=0", "grain=1")})


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        gallery(Path(folder))
        depth(Path(folder))
        photos(Path(folder))
        grain(Path(folder))


if __name__ == "__main__":
    main()
