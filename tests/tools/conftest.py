# SPDX-License-Identifier: LGPL-3.0-or-later
import os
import sys
from pathlib import Path

# The matrices are small, so more threads only contend.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tools"))
