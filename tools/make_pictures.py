#!/usr/bin/env python3
# SPDX-License-Identifier: LGPL-3.0-or-later
"""Makes the manual's example pictures, by blurring them in GIMP.

Usage: make_pictures.py [NAME...]    (such as lights.jpg; all by default)

The photos come with scikit-image.  The launch pad is SpaceX's and the astronaut
NASA's, both in the public domain; the cup is Rachel Michetti's, CC0."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import skimage
from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps

from night_scene import draw_scene

ROOT = Path(__file__).resolve().parent.parent
sys.path += [str(ROOT / "tests/gimp"), str(ROOT / "tests/phone")]

from gimp_images import Gimp
from gimp_process import run_library
from phone_files import encode, gdepth

PHOTOS = Path(skimage.__file__).parent / "data"
PAD, CUP, ASTRONAUT = (PHOTOS / name for name in ("rocket.jpg", "coffee.png", "astronaut.png"))

PAGE_WIDTH = 1200
CELL = 170
CAPTION_HEIGHT = 24

# A quick lasso round the astronaut.
LASSO = [(24, 512), (15, 400), (23, 331), (41, 280), (61, 245), (110, 204), (121, 172),
         (148, 147), (178, 142), (165, 121), (150, 100), (150, 61), (174, 33), (206, 13),
         (245, 11), (283, 30), (304, 62), (302, 105), (279, 136), (266, 169), (290, 194),
         (309, 231), (343, 260), (360, 299), (367, 342), (400, 338), (455, 359), (493, 408),
         (504, 452), (512, 466), (512, 512)]

Cells = dict[str, Image.Image]


def blur(source: Path, settings: str, depth_map: Path | None = None) -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder) / "blurred.png"
        subprocess.run([ROOT / "scripts/run", source, result, *settings.split(),
                        *([f"depth-map={depth_map}"] if depth_map else [])], check=True)
        return Image.open(result).convert("RGB")


def sheet(cells: Cells, n_columns: int) -> Image.Image:
    """Pictures of one size in rows, each over its caption."""
    font = ImageFont.truetype("DejaVuSans.ttf", 13)
    width, height = next(iter(cells.values())).size
    height += CAPTION_HEIGHT
    page = Image.new("RGB", (width * n_columns, height * (len(cells) // n_columns)))
    for i, (caption, picture) in enumerate(cells.items()):
        x, y = i % n_columns * width, i // n_columns * height
        page.paste(picture, (x, y))
        ImageDraw.Draw(page).text((x + 6, y + picture.height + 4), caption, font=font)
    return page


def photo_sheet(cells: Cells, box: tuple[int, int, int, int] | None = None,
                n_rows: int = 1) -> Image.Image:
    """That part of each picture, scaled to fill the page."""
    n_columns = len(cells) // n_rows
    width = PAGE_WIDTH // n_columns
    return sheet({caption: ImageOps.expand(ImageOps.contain(
        picture.crop(box), (width - 4, PAGE_WIDTH), Image.Resampling.LANCZOS), (2, 0))
        for caption, picture in cells.items()}, n_columns)


def discs(folder: Path, size: tuple[int, int], common: str, variants: list[str]) -> Image.Image:
    """A point of light near the top left corner, with each variant, in two rows."""
    point = Image.new("RGB", size)
    point.putpixel((CELL // 2, CELL // 2), (255, 255, 255))
    point.save(folder / "point.png")
    common = f"radius=45 highlight-boost=10 edges=extend {common}"
    return sheet({variant: blur(folder / "point.png", f"{common} {variant}").crop((0, 0, CELL, CELL))
                  for variant in variants}, len(variants) // 2)


def shapes(folder: Path) -> Image.Image:
    return discs(folder, (CELL, CELL), "quality=9", [
        "quality=1", "quality=3", "quality=6", "quality=7", "quality=10",
        "rim=-1", "rim=1", "hole=0.5", "aspect=2", "profile=3,1,3,1,3"]).convert("L")


def apertures(folder: Path) -> Image.Image:
    return discs(folder, (5 * CELL, 4 * CELL), "", [
        "crisp-lights=false", "crisp-lights=true", "blades=6", "blades=5 rotation=20",
        "cat-eye=0.8", "fringe=1", "blades=7 rim=1", "blades=6 roundness=0.5"])


def looks(folder: Path) -> Image.Image:
    draw_scene().save(folder)
    return photo_sheet({
        name: blur(folder / "night.png", f"radius=30 highlight-recovery=2 {settings}",
                   folder / "night-depth.png")
        for name, settings in {
            "A fast lens, wide open": "cat-eye=0.4",
            "A modern lens, stopped down": "blades=9 roundness=0.6",
            "An old lens, stopped down": "blades=6 rotation=15",
            "A swirl round the subject": "cat-eye=0.9",
            "Soap bubbles": "rim=0.7 fringe=0.3",
            "A mirror lens": "crisp-lights=true hole=0.5"}.items()}, (780, 10, 1200, 290), 2)


def before_after(_: Path) -> Image.Image:
    return photo_sheet({
        "Before (photo: NASA, public domain)": Image.open(ASTRONAUT),
        "After, with the subject that it found": blur(
            ASTRONAUT, "preset=natural radius=13 find-subject=true")}, (0, 0, 512, 350))


def lights(_: Path) -> Image.Image:
    return photo_sheet({"Photo: SpaceX, public domain": Image.open(PAD)} | {
        f"Highlight recovery {amount}":
            blur(PAD, f"radius=17 crisp-lights=true highlight-recovery={amount}")
        for amount in (0, 1, 2)}, (45, 267, 235, 427))


def selection(folder: Path) -> Image.Image:
    photo = Image.open(ASTRONAUT).convert("RGB")
    cells = {"A quick lasso (photo: NASA, public domain)": photo}
    subject = Image.new("L", photo.size)
    ImageDraw.Draw(subject).polygon(LASSO, 255)
    run_library("build_product; build_targets=tests/gimp/pixel-probe build_project")
    with Gimp(folder) as gimp:
        for state in ("off", "on"):
            image, layer = gimp.open_pixels(np.asarray(photo) / 255, "u8'", perceptual=True)
            channel = gimp.add_channel(image, *photo.size)
            gimp.write(channel, 1 - np.asarray(subject)[..., None] / 255)
            gimp.call("gimp-image-select-item", image, 2, channel)
            gimp.blur(layer, radius=14, grain=1, refine_edges=int(state == "on"))
            cells[f"Refine edges {state}"] = Image.fromarray(
                np.rint(gimp.read(layer, perceptual=True) * 255).astype("u1"))
    photo.paste("cyan", subject.filter(ImageFilter.FIND_EDGES))
    return photo_sheet(cells, (20, 75, 270, 335))


def depth(folder: Path) -> Image.Image:
    draw_scene().save(folder)
    scene, depths = folder / "night.png", folder / "night-depth.png"
    common = "preset=night-lights radius=22 focus-range=0.1"
    return photo_sheet({"The depth map of a generated scene": Image.open(depths),
                        "Focus 0": blur(scene, common, depths),
                        "Focus 1": blur(scene, f"{common} focus=1", depths)})


def painted_map(folder: Path) -> Image.Image:
    photo = Image.open(CUP)
    painted = ImageOps.flip(Image.linear_gradient("L")).resize(photo.size)
    cup = [(173, 92), (182, 58), (212, 32), (255, 18), (300, 17), (350, 30),
           (390, 58), (410, 100), (402, 150), (386, 215), (345, 255), (262, 268),
           (245, 300), (220, 311), (196, 295), (203, 245), (182, 190), (175, 135)]
    ImageDraw.Draw(painted).polygon(cup, 90)
    painted.save(folder / "painted.png")
    return photo_sheet({
        "Photo: Rachel Michetti, CC0": photo,
        "A gradient, and one grey for the cup": painted,
        "Focused on the cup": blur(
            CUP, "preset=natural radius=26 focus-at-point=true focus-range=0.15",
            folder / "painted.png")})


def phone(folder: Path) -> Image.Image:
    photo = Image.open(ASTRONAUT).convert("RGB")
    depths = Image.new("L", photo.size, 255)
    ImageDraw.Draw(depths).polygon(LASSO, 0)
    depths = depths.filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.GaussianBlur(2)).reduce(2)
    portrait = folder / "portrait.jpg"
    portrait.write_bytes(gdepth(encode(np.asarray(photo)), encode(np.asarray(depths), "PNG")))
    return photo_sheet({
        "Photo: NASA, public domain": photo,
        "A map drawn for it, and stored inside as a phone does": depths.resize(photo.size),
        "Depth from the photo, with the Portrait preset": blur(
            portrait, "preset=portrait radius=14 focus-at-point=true", portrait)})


def focus(_: Path) -> Image.Image:
    return photo_sheet({
        "Photo: Rachel Michetti, CC0": Image.open(CUP),
        "A band": blur(CUP, "preset=miniature radius=9 focus-y=0.35"),
        "An ellipse": blur(CUP, "preset=natural radius=10 focus-shape=ellipse focus-x=0.48 "
                                "focus-y=0.33 focus-size=0.45 focus-stretch=1.2")})


def grain(folder: Path) -> Image.Image:
    clean = np.asarray(Image.open(PAD), float)
    noise = np.random.default_rng(1).normal(0, 5, (*clean.shape[:2], 1))
    Image.fromarray((clean + noise).clip(0, 255).astype("u1")).save(folder / "noisy.png")
    common = "radius=8 focus-shape=band focus-angle=90 focus-size=0.1 focus-falloff=0.1"
    return photo_sheet({
        "Grain 0 (photo: SpaceX, public domain, with noise added)": blur(folder / "noisy.png", common),
        "Grain 1": blur(folder / "noisy.png", f"{common} grain=1")}, (295, 130, 593, 310))


PICTURES: dict[str, Callable[[Path], Image.Image]] = {
    "apertures.png": apertures, "before-after.jpg": before_after, "depth.jpg": depth,
    "focus.jpg": focus, "grain.jpg": grain, "lights.jpg": lights, "looks.jpg": looks,
    "painted-map.jpg": painted_map, "phone.jpg": phone, "selection.jpg": selection,
    "shapes.png": shapes}


def main(names: list[str]) -> None:
    if not set(names) <= set(PICTURES):
        sys.exit(f"{__doc__}\n\nNames: {' '.join(PICTURES)}")
    for name in names or PICTURES:
        with tempfile.TemporaryDirectory() as folder:
            PICTURES[name](Path(folder)).save(ROOT / "docs/images" / name,
                                              optimize=True, quality=90, subsampling=0)


if __name__ == "__main__":
    main(sys.argv[1:])
