# SPDX-License-Identifier: LGPL-3.0-or-later
"""Calls run-model.c, with a data folder of its own."""
import json
import os
import subprocess
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from gimp_process import BUILD_DIR, TIMEOUT
from model_files import runtime_environment

PROGRAM = BUILD_DIR / "tests/models/run-model"


def start(folder: Path, *arguments, program=(PROGRAM,), **env) -> subprocess.Popen:
    own = {"XDG_DATA_HOME": str(folder / "data"), "LC_ALL": "C.UTF-8"}
    return subprocess.Popen(list(map(str, [*program, *arguments])), text=True, cwd=folder,
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                            env=os.environ | runtime_environment() | own | env)


def finish(process: subprocess.Popen) -> SimpleNamespace:
    """What it printed, and its `error`, which is empty on success."""
    output, complaint = process.communicate(timeout=TIMEOUT)
    assert process.returncode in (0, 1), complaint
    return SimpleNamespace(**json.loads(output), error=complaint * process.returncode)


def call(folder: Path, *arguments, **env) -> SimpleNamespace:
    return finish(start(folder, *arguments, **env))


def infer(folder: Path, role: str, pixels, encoding="R'G'B' u8", point=(), **env) -> SimpleNamespace:
    """Also has the `map`, or None."""
    pixels.tofile(folder / "pixels")
    result = call(folder, role, "pixels", encoding, *pixels.shape[1::-1], "map", *point, **env)
    result.map = (np.fromfile(folder / "map", np.float32).reshape(-1, result.width)
                  if hasattr(result, "width") else None)
    return result


def store(folder: Path) -> Path:
    return folder / "data/lens-blur-disc/models"


def stored(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in store(folder).glob("*")}
