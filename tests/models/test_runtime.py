# SPDX-License-Identifier: LGPL-3.0-or-later
"""Finding ONNX Runtime, and our copy of its interface."""
import ctypes.util
import shutil
import subprocess
from pathlib import Path

import pytest

from gimp_process import BUILD_DIR, SOURCE_DIR
from model_files import runtime_environment, write_models
from run_model import PROGRAM, call

OLD_RUNTIME = BUILD_DIR / "tests/models/libold-runtime.so"
HEADER = Path("/usr/include/onnxruntime/onnxruntime_c_api.h")


def error_with(folder, library, **options):
    env = write_models(folder) | {"LENS_BLUR_ONNXRUNTIME": str(library)}
    return call(folder, "available", "depth", **env, **options).error


@pytest.mark.parametrize("library", ["/none/libonnxruntime.so", "libm.so.6", __file__], ids=range(3))
def test_a_chosen_library_that_is_none(tmp_path, library):
    assert f"“{library}” cannot be loaded" in error_with(tmp_path, library)


def test_too_old_and_loaded_with_telemetry_off(tmp_path):
    error = error_with(tmp_path, OLD_RUNTIME, ORT_DISABLE_TELEMETRY="0")
    assert "1.10.0 is too old" in error and "1.17 or later" in error


def test_beside_the_program_or_in_the_system(tmp_path):
    copy = [shutil.copy(PROGRAM, tmp_path)]
    if not ctypes.util.find_library("onnxruntime"):
        assert "was not found" in error_with(tmp_path, "", program=copy)
        (tmp_path / "libonnxruntime.so.1.99").symlink_to(runtime_environment()["LENS_BLUR_ONNXRUNTIME"])
    shutil.copy(OLD_RUNTIME, tmp_path / "libonnxruntime.so.1.10")
    assert not error_with(tmp_path, "", program=copy)


@pytest.mark.skipif(not HEADER.exists(), reason="libonnxruntime-dev is not installed")
def test_our_table_is_the_headers():
    source = f"""
        #include "{HEADER}"
        #include "{SOURCE_DIR}/plugin/sources/model/ort-api.h"
        #define CHECK(position, result, name, parameters) \\
          _Static_assert (offsetof (OrtApi, name) == position * sizeof (LbOrtFunction), #name);
        LB_ORT_FUNCTIONS (CHECK)
        _Static_assert (LB_ORT_LOGGING_LEVEL_FATAL == ORT_LOGGING_LEVEL_FATAL, "level");
        _Static_assert (LB_ORT_ELEMENT_FLOAT == ONNX_TENSOR_ELEMENT_DATA_TYPE_FLOAT, "float");
        _Static_assert (offsetof (LbOrtApiBase, GetVersionString) == offsetof (OrtApiBase, GetVersionString), "base");
    """
    subprocess.run(["cc", "-fsyntax-only", "-xc", "-"], input=source, text=True, check=True)
