# SPDX-License-Identifier: LGPL-3.0-or-later
"""Times the filter in real GIMP, on a 6000x4000 8-bit RGB image."""
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from measure import RUNS, THREADS, Bench, header, race, row

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "gimp"))

from gimp_images import REPLACE_MODE, Gimp  # noqa: E402
from gimp_process import GIMP_MAJOR, virtual_display  # noqa: E402

WIDTH, HEIGHT = 6000, 4000
PREFERENCES = f"(num-processors {THREADS})"
# Of one core.  A GIMP that uses less has finished drawing.
IDLE_SHARE = 0.1
IDLE_SECONDS = 0.5


def open_photo(gimp: Gimp) -> tuple[int, int]:
    pixels = np.random.default_rng(1).random((HEIGHT, WIDTH, 3), np.float32)
    return gimp.open_pixels(pixels, "u8'", perceptual=True)


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def cpu_seconds(gimp: Gimp) -> float:
    fields = Path(f"/proc/{gimp.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / 100


def wait_until_idle(gimp: Gimp) -> float:
    """Returns when GIMP was last seen busy.  Nothing announces a finished canvas."""
    last_busy = time.perf_counter()
    while time.perf_counter() - last_busy < IDLE_SECONDS:
        before = cpu_seconds(gimp)
        time.sleep(0.1)
        if cpu_seconds(gimp) - before > 0.1 * IDLE_SHARE:
            last_busy = time.perf_counter()
    return last_busy


def time_canvas(gimp: Gimp, layer: int, operation: str, **settings: float) -> float:
    wait_until_idle(gimp)
    start = time.perf_counter()
    effect = gimp.call("gimp-drawable-append-new-filter", layer, operation, "",
                       REPLACE_MODE, 1.0, **settings)
    gimp.call("gimp-displays-flush")
    seconds = wait_until_idle(gimp) - start
    gimp.call("gimp-drawable-filter-delete", effect)
    gimp.call("gimp-displays-flush")
    return seconds


def compare(case: str, ours: Callable[[], float],
            peer_name: str, peer: Callable[[], float]) -> str:
    seconds, base = np.median([(ours(), peer()) for _ in range(RUNS)], axis=0)
    return row(case, f"{seconds:.2f}", peer_name, f"{base:.2f}", f"**{seconds / base:.1f}**")


def in_gimp(bench: Bench) -> Iterator[str]:
    def one_request() -> float:
        return race(bench.graph("lensblur:disc", "radius=200"))[0].seconds

    folder = bench.scratch / "bench"
    folder.mkdir()
    yield header(f"GIMP {GIMP_MAJOR}", "Seconds", "Against", "Seconds", "Ratio")
    with Gimp(folder, gimprc=PREFERENCES) as gimp:
        layer = open_photo(gimp)[1]
        yield compare(
            "Procedure, radius 100", lambda: timed(lambda: gimp.blur(layer, radius=100)),
            "A plain read, write and merge", lambda: timed(lambda: gimp.run_plug_in(
                "pixel-probe", drawable_id=layer, action="copy", format="RGB float", path="")))
        if GIMP_MAJOR == 2:
            return
        yield compare(
            "Filter merged, radius 200", lambda: timed(lambda: gimp.call(
                "gimp-drawable-merge-new-filter", layer, "lensblur:disc", "",
                REPLACE_MODE, 1.0, radius=200)),
            "One request, without GIMP", one_request)
    with virtual_display() as display, Gimp(folder, display, gimprc=PREFERENCES) as gimp:
        image, layer = open_photo(gimp)
        gimp.call("gimp-display-new", image)
        for peer_name, peer in (
                ("One request, without GIMP", one_request),
                ("gegl:invert-linear on the canvas",
                 lambda: time_canvas(gimp, layer, "gegl:invert-linear"))):
            yield compare("Filter on the canvas, radius 200",
                          lambda: time_canvas(gimp, layer, "lensblur:disc", radius=200),
                          peer_name, peer)
