# SPDX-License-Identifier: LGPL-3.0-or-later
"""Test pictures, and what the GEGL operation makes of them."""
import os
import struct
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from gimp_process import GIMP_MAJOR, SOURCE_DIR

FIXTURES = SOURCE_DIR / "tests/fixtures"
LEVEL = 1 / 255
# Of red, green and blue, as XYZ adapted to D50.
WIDE_PRIMARIES = [(0.6735, 0.2790, -0.0019), (0.1657, 0.6753, 0.0300), (0.1250, 0.0457, 0.7968)]

only_gimp2 = pytest.mark.skipif(GIMP_MAJOR != 2, reason="particular to GIMP 2.10")
only_gimp3 = pytest.mark.skipif(GIMP_MAJOR != 3, reason="particular to GIMP 3")


def sample(name: str) -> Path:
    path = Path(os.environ.get("LENS_BLUR_SAMPLES", "/nonexistent")) / name
    if not path.exists():
        pytest.skip(f"LENS_BLUR_SAMPLES does not name a folder with {name}")
    return path


def photo(width=96, height=72, channels=3, seed=1):
    """Coloured blocks with a few lamps, in exact 8-bit levels."""
    rng = np.random.default_rng(seed)
    blocks = rng.integers(30, 190, (height // 6 + 1, width // 6 + 1, channels))
    levels = blocks.repeat(6, 0).repeat(6, 1)[:height, :width]
    levels[rng.integers(0, height, 12), rng.integers(0, width, 12)] = 255
    return (levels / 255).astype(np.float32)


def flat(width, height, *values):
    return np.full((height, width, len(values)), values, np.float32)


def wide_gamut_profile(gamma: float) -> bytes:
    """A minimal ICC version 2 display profile."""
    def xyz(values):
        return b"XYZ \0\0\0\0" + struct.pack(">3i", *(round(v * 65536) for v in values))

    white = xyz((0.9642, 1, 0.8249))
    tags = {b"desc": b"desc\0\0\0\0\0\0\0\5Wide\0".ljust(96, b"\0"), b"wtpt": white}
    for name, primary in zip((b"r", b"g", b"b"), WIDE_PRIMARIES):
        tags[name + b"XYZ"] = xyz(primary)
        tags[name + b"TRC"] = b"curv" + struct.pack(">4xIH2x", 1, round(gamma * 256))
    table, body, start = struct.pack(">I", len(tags)), b"", 132 + 12 * len(tags)
    for name, data in tags.items():
        table += struct.pack(">4sII", name, start + len(body), len(data))
        body += data
    header = struct.pack(">I4xI12s12x4s28x12s48x", start + len(body), 0x02100000,
                         b"mntrRGB XYZ ", b"acsp", white[8:])
    return header + table + body


def difference(a, b) -> float:
    """Infinite if either has a NaN."""
    return float(np.nan_to_num(np.abs(a - b), nan=np.inf).max())


def save_png(path, pixels):
    Image.fromarray(np.rint(pixels * 255).astype(np.uint8).squeeze()).save(path, "PNG")
    return path


def load_rgb(path):
    return np.asarray(Image.open(path).convert("RGB")) / 255


def run_gegl(env, *arguments) -> str:
    """Returns what it complains of."""
    return subprocess.run(["gegl", *arguments], env=env, check=True, timeout=300,
                          stderr=subprocess.PIPE, text=True).stderr


def blurred_by_operation(gimp, pixels, **settings):
    """Perceptual 8-bit RGB through `gegl`, with the module of that GIMP's profile."""
    source, result = gimp.folder / "gegl-in.png", gimp.folder / "gegl-out.png"
    result.unlink(missing_ok=True)
    run_gegl(gimp.env, save_png(source, pixels), "-o", result, "--", "lensblur:disc",
             *(f"{name.replace('_', '-')}={value}" for name, value in settings.items()))
    return load_rgb(result)


def assert_within_a_level(a, b):
    assert difference(a, b) < 1.01 * LEVEL
