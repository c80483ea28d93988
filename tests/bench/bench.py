# SPDX-License-Identifier: LGPL-3.0-or-later
"""The sections of scripts/bench.  Each yields lines of Markdown."""

import argparse
import re
import sys
from functools import cache
from pathlib import Path
from typing import Callable, Iterator

import matplotlib.pyplot as plt
import numpy as np
import skimage
from PIL import Image
from scipy.ndimage import binary_opening, distance_transform_edt, gaussian_filter

from gimp_bench import GIMP_MAJOR, in_gimp
from measure import THREADS, Bench, header, output_of, race, row

PAGE = Path(__file__).resolve().parents[2] / "docs" / "performance.md"
WIDTH, HEIGHT = 6000, 4000
HUGE = ("--width", 19000, "--height", 12632)
RADII = (4, 10, 25, 50, 100, 300, 1500)
FOCUS = 0.3
LIGHTS = ("highlight-recovery=1", "blades=7", "cat-eye=0.4", "grain=1")
OUTLINES = ("refine-edges=1", "crisp-lights=1")
NATURAL = (*OUTLINES, "highlight-recovery=1", "grain=1")
# Beyond this the peers take minutes, or gigabytes.
LARGEST_PEER_RADIUS = 300
DISC, PEER, FLOOR = "lensblur:disc", "gegl:lens-blur", "gegl:invert-linear"


def machine(bench: Bench) -> str:
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    loops = output_of(bench.command("bench-loops", 25, 7)).split()
    gegl = output_of(["pkg-config", "--modversion", "gegl-0.4"]).strip()
    return (f"{cpu[1] if cpu else 'Unknown processor'}, {THREADS} threads, "
            f"GEGL {gegl}.  Inner loops: {loops[0]}; one core peaks at "
            f"{float(loops[1]):.0f} G multiply-adds a second.")


def using(variant: str, command: list[str]) -> list[str]:
    return ["env", f"LENS_BLUR_SIMD={variant}", *command]


@cache
def variants(bench: Bench) -> list[str]:
    """Those that this processor can run."""
    probe = bench.command("bench-loops", 4, 7)
    return [name for name in ("c", "sse2", "avx2", "avx512", "neon")
            if output_of(using(name, probe)).split()[0] == name]


def plot(curves: dict[str, dict[int, float]], path: Path) -> None:
    figure, axes = plt.subplots(figsize=(7.2, 4), dpi=100, layout="tight")
    for name, curve in curves.items():
        axes.loglog(list(curve), list(curve.values()), label=name,
                    marker=".", linestyle="-" if "quality" in name else "--")
    for axis, ticks in ((axes.xaxis, (4, 10, 25, 50, 100, 300, 1500)),
                        (axes.yaxis, (0.5, 1, 2, 5, 10, 30))):
        axis.set_ticks(ticks, labels=map(str, ticks))
        axis.set_ticks([], minor=True)
    axes.set(xlabel="Radius (pixels)", ylabel="Seconds for 24 megapixels")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path)


def radii(bench: Bench) -> Iterator[str]:
    names = ("quality 7", "quality 10", "writing only", PEER, "FFTW")
    curves: dict[str, dict[int, float]] = {name: {} for name in names}
    yield machine(bench) + "\n"
    yield header("Radius", *names, f"{PEER} ÷ quality 7", "Each of ours ÷ FFTW", "MB")
    for radius in RADII:
        ours = bench.graph(DISC, f"radius={radius}")
        commands = [ours, [*ours, "quality=10"],
                    bench.command("bench-fftw", THREADS, 0, 0)]
        if radius <= LARGEST_PEER_RADIUS:
            sizes = [size for size in (256, 512, 1024, 2048)
                     if size > 5 * radius][:2]
            commands.append(bench.graph(PEER, f"radius={radius}"))
            commands += [bench.command("bench-fftw", THREADS, radius, size)
                         for size in sizes]
        results = race(*commands)
        seconds = [result.seconds for result in results]
        ratios = ["–", "–"]
        if seconds[4:]:
            seconds[4:] = [min(seconds[4:])]
            ratios = [f"**{seconds[3] / seconds[0]:.1f}**",
                      ", ".join(f"{value / seconds[4]:.2f}" for value in seconds[:2])]
        for name, value in zip(names, seconds):
            curves[name][radius] = value
        yield row(radius, *(f"{value:.2f}" for value in seconds),
                  *["–"] * (len(names) - len(seconds)), *ratios,
                  f"{max(result.megabytes for result in results[:2]):.0f}")
    plot(curves, bench.scratch / "speed.png")


def loops(bench: Bench) -> Iterator[str]:
    narrow = [name for name in variants(bench) if name != "avx512"]
    yield header("Radius", *narrow)
    for radius in (10, 25, 50):
        ours = bench.graph(DISC, f"radius={radius}")
        peer, *results = race(bench.graph(PEER, f"radius={radius}"),
                              *(using(name, ours) for name in narrow))
        yield row(radius, *(f"{peer.seconds / run.seconds:.1f}" for run in results))


def scale(bench: Bench) -> Iterator[str]:
    floats = ("--format", "RGBA float")

    def disc(radius: int) -> tuple[str, ...]:
        return DISC, f"radius={radius}"

    cases = [
        ("240 MP, the floor, time ÷ 10", (FLOOR,), (), HUGE, 10),
        *((f"240 MP, radius {radius}, time ÷ 10", disc(radius), (), HUGE, 10)
          for radius in (25, 100)),
        ("128×64 requests, radius 200", disc(200), (),
         ("--request-width", 128, "--request-height", 64), 1),
        ("750×1000 requests, radius 25", disc(25), (),
         ("--request-width", 750, "--request-height", 1000), 1),
        ("Float colour and alpha near 1e-20, radius 25", disc(25),
         (*floats, "--level", 0.5), (*floats, "--level", 1e-20), 1),
    ]
    yield header("Case", "Seconds", "Plain 24 MP case", "Ratio", "MB")
    for name, operation, plain, special, divisor in cases:
        base, result = race(bench.graph(*plain, *operation),
                            bench.graph(*special, *operation))
        seconds = result.seconds / divisor
        yield row(name, f"{seconds:.2f}", f"{base.seconds:.2f}",
                  f"**{seconds / base.seconds:.2f}**", f"{result.megabytes:.0f}")


def write_raw(path: Path, pixels: np.ndarray) -> None:
    path.write_bytes(np.array(pixels.shape[1::-1], "i4").tobytes() + pixels.tobytes())


def enlarge(pixels: np.ndarray, method: Image.Resampling = Image.Resampling.BICUBIC) -> np.ndarray:
    return np.asarray(Image.fromarray(pixels).resize((WIDTH, HEIGHT), method))


@cache
def write_motorcycle(folder: Path) -> None:
    """Middlebury's photo and its measured depth, as scikit-image ships them."""
    data = Path(skimage.__file__).parent / "data"
    [disparity] = np.load(data / "motorcycle_disp.npz").values()
    known = disparity[np.isfinite(disparity)]
    # The peer cannot take holes, so both get them filled from nearby.
    nearest = distance_transform_edt(~np.isfinite(disparity),
                                     return_distances=False, return_indices=True)
    small = ((known.max() - disparity[tuple(nearest)]) / np.ptp(known)).astype("f4")
    depth = enlarge(small, Image.Resampling.NEAREST)
    write_raw(folder / "hard-map", depth)
    write_raw(folder / "soft-map", gaussian_filter(small, 1))
    # It gives the peer the same radius at each pixel.
    write_raw(folder / "mask", abs(depth - FOCUS) / (1 - FOCUS))
    # What stands before the floor and the wall at the left.
    write_raw(folder / "matte", enlarge(binary_opening(
        small < np.minimum(small[:, :20].min(axis=1)[:, None] - 0.08, 0.45), iterations=2).astype("u1") * 255))

    # Enlarged, the photo has no fine detail, so it gets its own back in a pattern.
    photo = np.asarray(Image.open(data / "motorcycle_left.png").convert("RGB"))
    detail = ((photo - gaussian_filter(photo.astype("f4"), (2, 2, 0))) / 2).round().astype("i2")
    detail = np.pad(detail, [(0, HEIGHT - len(photo)), (0, WIDTH - photo.shape[1]), (0, 0)], "symmetric")
    write_raw(folder / "photo", (enlarge(photo) + detail).clip(0, 255).astype("u1"))


def motorcycle(bench: Bench, *arguments: object, **files: str) -> list[str]:
    write_motorcycle(bench.scratch)
    return bench.graph(*(f"--{option}={bench.scratch / name}"
                         for option, name in {"photo": "photo", **files}.items()), *arguments)


def depth_cases(bench: Bench, radius: int) -> dict[str, list[str]]:
    """`radius` is the largest in the picture."""
    blur = "lensblur:depth-of-field", f"radius={radius / (1 - FOCUS)}", f"focus={FOCUS}"
    return {"Depth map": motorcycle(bench, *blur, map="hard-map"),
            "Refined and crisp": motorcycle(bench, *blur, *OUTLINES, map="hard-map"),
            "Natural, with a matte": motorcycle(bench, *blur, *NATURAL, map="soft-map", matte="matte")}


def compare(radius: int, peer_command: list[str], cases: dict[str, list[str]]) -> Iterator[str]:
    peer, *ours = race(peer_command, *cases.values())
    for name, run in zip(cases, ours):
        yield row(name, radius, f"{peer.seconds:.2f}", f"{run.seconds:.2f}",
                  f"**{peer.seconds / run.seconds:.1f}**", f"{run.megabytes:.0f}")


def depth(bench: Bench) -> Iterator[str]:
    yield header("Case", "Radius", f"{PEER} with a mask", "Ours", "Times faster", "MB")
    for radius in (25, 100):
        yield from compare(radius, motorcycle(bench, PEER, f"radius={radius}", map="mask"),
                           depth_cases(bench, radius))


def features(bench: Bench) -> Iterator[str]:
    yield header("Case", "Radius", "Peer", "Ours", "Times faster", "MB")
    for radius in (25, 100):
        size = f"radius={radius}"
        yield from compare(radius, bench.graph(PEER, size),
                           {f"Lights, against {PEER}": bench.graph(DISC, size, *LIGHTS)})
        # Sharp to 400 pixels from the middle, and fully blurred from 2000.
        yield from compare(radius,
                           bench.graph("gegl:focus-blur", "blur-type=lens", "shape=horizontal",
                                       f"blur-{size}", f"radius={2 / 3}", "focus=0.2"),
                           {"A band, against gegl:focus-blur": bench.graph(DISC, size, "focus-shape=band")})


def memory(bench: Bench) -> Iterator[str]:
    yield header("Radius 100", "MB at 24 MP", "At 240 MP")
    for name, command in (("Lights, no map", bench.graph(DISC, "radius=100", *LIGHTS)),
                          list(depth_cases(bench, 100).items())[-1]):
        yield row(name, *(f"{float(output_of([*command, *map(str, size)]).split()[1]):.0f}"
                          for size in ((), HUGE)))


def table_from(program: str) -> Callable[[Bench], Iterator[str]]:
    def section(bench: Bench) -> Iterator[str]:
        yield output_of(bench.command(program)).strip("\n")
    return section


def preview(bench: Bench) -> Iterator[str]:
    write_motorcycle(bench.scratch)
    yield output_of(bench.command("bench-preview", bench.scratch)).strip("\n")


def opening(bench: Bench) -> Iterator[str]:
    script = Path(__file__).parents[1] / "dialog" / "time_opening.py"
    yield output_of([sys.executable, str(script)]).strip("\n")


SECTIONS: dict[str, Callable[[Bench], Iterator[str]]] = {
    "radii": radii,
    "loops": loops,
    "scale": scale,
    "depth": depth,
    "features": features,
    "memory": memory,
    "lights": table_from("bench-lights"),
    "preview": preview,
    "models": table_from("../models/bench-models"),
    "opening": opening,
    "gimp": in_gimp,
}
# The page has a table of these for each GIMP.
IN_REAL_GIMP = ("opening", "gimp")


def update_page(section: str, text: str) -> None:
    if section in IN_REAL_GIMP:
        section += f"-{GIMP_MAJOR}"
    before, rest = PAGE.read_text().split(f"<!-- {section} -->\n")
    after = rest[rest.index("<!-- end -->"):]
    PAGE.write_text(f"{before}<!-- {section} -->\n{text}\n{after}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench")
    parser.add_argument("build_dir", type=Path)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--docs", action="store_true")
    parser.add_argument("sections", nargs="*")
    args = parser.parse_intermixed_args()
    if unknown := set(args.sections) - set(SECTIONS):
        sys.exit(f"bench: no section is called {unknown.pop()}; "
                 f"there are {', '.join(SECTIONS)}")

    for section in args.sections or SECTIONS:
        lines = []
        print(f"\n## {section}\n", flush=True)
        for line in SECTIONS[section](Bench(args.build_dir, args.scratch)):
            print(line, flush=True)
            lines.append(line)
        if args.docs:
            update_page(section, "\n".join(lines))
    if args.docs and (args.scratch / "speed.png").exists():
        Image.open(args.scratch / "speed.png").convert("RGB").quantize(64).save(
            PAGE.parent / "images" / "speed.png")


if __name__ == "__main__":
    main()
