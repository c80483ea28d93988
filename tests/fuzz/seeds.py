# SPDX-License-Identifier: LGPL-3.0-or-later
"""Writes one tiny file of each kind into the corpora, for the fuzzers to start from."""
import sys
from pathlib import Path


import numpy as np

HERE = Path(__file__).parent


def photos():
    import phone_files as files
    from heic_files import heic

    depth = files.levels(files.true_depth(16, 16))
    jpeg, png = files.encode(depth, quality=10, optimize=True), files.encode(depth, "PNG")
    profile = files.segment(0xE2, b"ICC_PROFILE\0\1\1profile")
    return {
        "gdepth": files.gdepth(files.with_exif(jpeg, 6), png, jpeg, form="RangeLinear"),
        "dynamic-depth": files.dynamic_depth(files.with_segments(jpeg, profile), png, jpeg),
        "dynamic-depth-extended": files.dynamic_depth(jpeg, jpeg, as_elements=True,
                                                      is_extended=True),
        "ultra-hdr": files.ultra_hdr(jpeg, Original=jpeg, Depth=jpeg),
        "iphone": files.iphone(jpeg, jpeg, files.auxiliary(depth, "disparity")),
        "heic": heic(depth, depth, thumbnail=depth),
        "gdepth-16-bits": files.gdepth(jpeg, files.png_of_16_bits(depth[:, :9])),
        "iphone-matte-and-focus": files.iphone(
            files.with_segments(files.with_maker(jpeg, b"Apple"), files.segment(
                0xE1, files.XMP + files.regions(("Focus", 0.5, 0.5, 0.1, 0.1)))),
            files.auxiliary(depth, "depth", FloatMinValue=1, FloatMaxValue=2),
            files.auxiliary(depth, "depth", AuxiliaryImageSubType="portraiteffectsmatte")),
    }


def numbers():
    from number_files import exr, exr_file, exr_part, npy, npz, pfm
    from phone_files import encode

    z = np.arange(30, dtype=np.float32).reshape(5, 6)
    return {
        "exr": exr({"R": z, "View.Depth.Z": z.astype(np.float16)}, compress=False),
        "exr-parts": exr_file(exr_part({"N.Y": z, "N.Z": z}, "n"), exr_part({"Z": 0 * z}, "z", tile=(4, 4))),
        "npy": npy(z),
        "npz": npz(depth=z, other=z),
        "npz-stored": npz(np.savez, arr_0=np.asfortranarray(z, ">i2")),
        "pfm": pfm(z),
        "png": encode(z.astype(np.uint8), "PNG"),
        "tiff": b"II*\0\x08\0\0\0\1\0\xfe\0\4\0\1\0\0\0\1\0\0\0\x08\0\0\0",
    }


def main():
    sys.path += [str(HERE.parent / "phone"), str(HERE.parent / "maps")]
    for folder, seeds in ("photo-corpus", photos()), ("numbers-corpus", numbers()):
        (HERE / folder).mkdir(exist_ok=True)
        for name, data in seeds.items():
            (HERE / folder / name).write_bytes(data)


if __name__ == "__main__":
    main()
