# SPDX-License-Identifier: LGPL-3.0-or-later
"""Pictures through the C core, by probe.c.  They are linear light, channel by row
by column.  Importing this also puts tools/ on the path."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from gimp_process import BUILD_DIR

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tools"))

from recovery_measure import RADIUS


def blur(picture, recovery, radius=RADIUS):
    _, height, width = picture.shape
    pixels = np.ones((height, width, 4), np.float32)
    pixels[..., :3] = picture.transpose(1, 2, 0)
    result = subprocess.run(
        [BUILD_DIR / "tests/recovery/recovery-probe",
         *map(str, (width, height, radius, recovery))],
        input=pixels.tobytes(), stdout=subprocess.PIPE, check=True).stdout
    return np.frombuffer(result, np.float32).reshape(
        height, width, 4).transpose(2, 0, 1)[:3]


def lost(photo):
    return blur(photo, 1, radius=0) - photo


def samples():
    folder = os.environ.get("LENS_BLUR_SAMPLES")
    if not folder:
        pytest.skip("LENS_BLUR_SAMPLES does not name the sample photos")
    return Path(folder)
