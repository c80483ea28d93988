# SPDX-License-Identifier: LGPL-3.0-or-later
"""The readers of OpenEXR, NumPy and PFM files, without GIMP."""
import os
import subprocess
from types import SimpleNamespace

import numpy as np
import pytest

from gimp_process import BUILD_DIR
from number_files import exr, exr_file, exr_part, npy, npz, pfm
from pictures import sample

PICTURE, NUMBERS, DISTANCES = range(3)
# Whole numbers, which every type holds.
Z = np.random.default_rng(1).integers(1, 100, (37, 50)).astype(np.float32)
OTHER = Z[::-1] / 128
RGB = {"R": OTHER, "G": OTHER.astype(np.float16), "B": OTHER}


class Refused(Exception):
    pass


@pytest.fixture
def read(tmp_path):
    def read_file(data, **env):
        (tmp_path / "in").write_bytes(data)
        (tmp_path / "out").unlink(missing_ok=True)
        done = subprocess.run([BUILD_DIR / "tests/maps/read-numbers", tmp_path / "in", tmp_path / "out"],
                              env=os.environ | {"LC_ALL": "C.UTF-8", "LANGUAGE": ""} | env,
                              text=True, capture_output=True, timeout=300)
        if done.returncode == 1:
            raise Refused(done.stderr)
        assert (done.returncode, done.stderr) == (0, "")
        width, height, kind, *frame = map(int, done.stdout.split())
        return SimpleNamespace(values=np.fromfile(tmp_path / "out", np.float32).reshape(height, width),
                               kind=kind, frame=frame)
    return read_file


def cases(table):
    return pytest.mark.parametrize("case", table.values(), ids=list(table))


def layer(name, channels):
    return {f"{name}.{channel}": OTHER for channel in channels}


RENDERS = {
    "Z alone": exr({"Z": Z}),
    "beside colours": exr(RGB | {"Z": Z}),
    "half, uncompressed": exr(RGB | {"Z": Z.astype(np.float16)}, compress=False),
    "all halves": exr({name: Z.astype(np.float16) * (name == "Z") for name in "RGBZ"}),
    "whole numbers": exr({"Z": Z.astype(np.uint32)}),
    "tiles": exr(RGB | {"Z": Z}, tile=(32, 16)),
    "Blender": exr(layer("Scène 1.Combined", "RGBA") | layer("Scène 1.Denoising Depth", "Z")
                   | layer("Scène 1.Mist", "Z") | layer("Scène 1.Normal", "XYZ") | {"Scène 1.Depth.Z": Z}),
    "among vectors": exr(layer("N", "XYZ") | layer("P", "xyz") | {"Z": Z}),
    "parts": exr_file(exr_part(RGB, "rgb"), exr_part(layer("N", "XYZ"), "normal"),
                      exr_part({"Z": Z}, "depth", tile=(16, 16))),
}
ARRAYS = {
    **{kind: npy(Z.astype(kind)) for kind in ("<f2", ">f4", "<f8", ">f8", "i1", ">i2", "<u2", "<i4", "<u8")},
    "by columns": npy(np.asfortranarray(Z[None, :, :, None])),
    "spare dimensions": npy(Z[None, None]),
    "version 3": npy(Z, version=(3, 0)),
    "archive": npz(arr_0=Z),
    "stored archive": npz(np.savez, intrinsics=np.eye(3), prediction=Z, focal=np.float32(3)),
    "named": npz(conf=OTHER, depth_conf=OTHER, image=np.dstack([OTHER] * 3), Disparity=Z),
    "beside a pickle": npz(settings=np.array({}), depth_raw=OTHER, depth=Z),
    "PFM": pfm(Z),
    "PFM, big-endian and scaled": pfm(Z, ">", 4),
    "PFM from Windows": pfm(Z, newline="\r\n"),
    "depth as a layer's red": exr(RGB | layer("WorldDepth", "AGB") | {"WorldDepth.R": Z}),
    "mist": exr(layer("View.Combined", "RGB") | {"View.Mist.Z": Z}),
    "any one channel": exr({"V": Z}),
}


@cases(RENDERS)
def test_render_gives_distances(read, case):
    file = read(case)
    assert np.array_equal(file.values, Z) and file.kind == DISTANCES


@cases(ARRAYS)
def test_bare_numbers(read, case):
    file = read(case)
    assert np.array_equal(file.values, Z) and file.kind == NUMBERS


def test_every_half_and_negative_numbers(read):
    halves = np.arange(65536, dtype=np.uint16).view(np.float16).reshape(256, 256)
    assert np.array_equal(read(npy(halves)).values, halves.astype(np.float32), equal_nan=True)
    assert np.array_equal(read(npy(-Z.astype("<i2"))).values, -Z)


def test_bytes_are_grey_levels(read):
    file = read(npy(Z.astype(np.uint8)))
    assert np.allclose(file.values, Z / 255) and file.kind == PICTURE


def test_render_of_a_region_knows_its_frame(read):
    file = read(exr({"Z": Z}, corner=(10, -3), display=(0, 0, 99, 79)))
    assert np.array_equal(file.values, Z) and file.frame == [-10, 3, 100, 80]


def with_shape(shape):
    return npy(Z).replace(b"(37, 50), }" + b" " * 40, (shape + b", }").ljust(51))


@cases({
    "colours": (exr(RGB), "left to GIMP"),
    "grey": (exr({"Y": Z}), "left to GIMP"),
    "normals": (exr(layer("N", "XYZ")), "left to GIMP"),
    "pickle": (npy(Z.astype(object)), "not plain numbers"),
    "archived pickle": (npz(depth=Z.astype(object)), "not plain numbers"),
    "complex": (npy(Z.astype(complex)), "not plain numbers"),
    "records": (npy(np.zeros((9, 9), "f4,f4")), "not plain numbers"),
    "frames": (npy(np.array([Z, Z])), "two dimensions"),
    "row": (npy(Z[:1]), "two dimensions"),
    "empty": (npy(Z[:0]), "empty"),
    "two candidates": (npz(left=Z, right=Z), "not clear which"),
    "hollow array": (with_shape(b"(9000, 9000)"), "cut short"),
    "huge array": (with_shape(b"(60000, 60000)"), "256 megapixels"),
    "overflowing array": (with_shape(b"(%d, %d)" % (2**63, 2**64)), "256 megapixels"),
    "huge render": (exr({"Z": Z}, stated_size=(60000, 60000)), "256 megapixels"),
    "hollow render": (exr({"Z": Z}, stated_size=(9000, 9000)), "damaged"),
    "hollow PFM": (pfm(Z).replace(b"50 37", b"60000 60000"), "cut short"),
    "negative PFM": (pfm(Z).replace(b"50 37", b"-50 -37"), "empty"),
})
def test_refusal_names_the_cause(read, case):
    with pytest.raises(Refused, match=case[1]):
        read(case[0])


@cases({name: (RENDERS | ARRAYS)[name] for name in ("beside colours", "tiles", "<f8", "archive", "PFM")})
def test_file_cut_anywhere_after_its_header(read, case):
    for length in [*range(400, len(case), len(case) // 5), len(case) - 1]:
        with pytest.raises(Refused, match="cut short"):
            read(case[:length])


def test_only_a_render_with_depth_needs_the_library(read, tmp_path):
    absent = {"LENS_BLUR_OPENEXR": str(tmp_path / "absent.so")}
    with pytest.raises(Refused, match="OpenEXRCore.*not found"):
        read(RENDERS["beside colours"], **absent)
    with pytest.raises(Refused, match="left to GIMP"):
        read(exr(RGB), **absent)


@pytest.mark.parametrize("name", ["multilayer.exr", "rgb-and-z.exr", "z-only.exr", "metres.npz"])
def test_samples_hold_the_same_distances(read, name):
    assert np.allclose(read(sample("maps/" + name).read_bytes()).values, np.load(sample("maps/metres.npy")))
