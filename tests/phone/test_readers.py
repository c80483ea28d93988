# SPDX-License-Identifier: LGPL-3.0-or-later
"""The readers of plugin/sources/phone, without GIMP, on files whose depth is known."""
import base64
import json
import os
import subprocess

import numpy as np
import pytest
from PIL import Image

from gimp_process import BUILD_DIR
from heic_files import GAIN_MAP, MATTE, box, depth_kind, heic
from phone_files import (GOOGLE, XMP, auxiliary, dynamic_depth, encode, extended, gain_map,
                         gdepth, iphone, levels, png_of_16_bits, regions, scene, segment, true_depth,
                         ultra_hdr, with_exif, with_segments, with_size, xmp)
from pictures import sample

DEPTH, SHARP, GREY = true_depth(), scene(seed=2), scene()[..., 0]
MAIN, ORIGINAL = with_exif(encode(scene())), encode(SHARP)
PNG = encode(levels(DEPTH), "PNG")
NARROW = encode(levels(DEPTH, 110, 140), quality=100)
WHITE_NEAR = levels(DEPTH, 255, 0)
DISPARITY = auxiliary(WHITE_NEAR, "disparity")
APPLE_MATTE = auxiliary(GREY, "depth", AuxiliaryImageSubType="portraiteffectsmatte")
APPLE_GAIN = auxiliary(GREY, "urn:com:apple:photo:2020:aux:hdrgainmap")
GDEPTH_NAMESPACE = GOOGLE + "1.0/depthmap/"


class Refused(Exception):
    pass


def run(program, *arguments, **env):
    done = subprocess.run([BUILD_DIR / program, *arguments], text=True, capture_output=True,
                          env=os.environ | {"LC_ALL": "C.UTF-8", "LANGUAGE": ""} | env, timeout=300)
    if done.returncode == 1:
        raise Refused(done.stderr)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.fixture
def read(tmp_path):
    def read_file(data, **env):
        (tmp_path / "in").write_bytes(data)
        photo = json.loads(run("tests/phone/read-photo", tmp_path / "in", tmp_path / "out", **env))
        for part in {"depth", "matte"} & set(photo):
            photo[part] = np.fromfile(tmp_path / f"out.{part}", np.float32).reshape(-1, photo[part])
        if (tmp_path / "out.png").exists():
            photo["original"] = np.asarray(Image.open(tmp_path / "out.png"), int)
        return photo
    return read_file


def cases(table):
    return pytest.mark.parametrize("case", table.values(), ids=list(table))


def strangers_first(text):
    return extended(b"<other/>" * 9, guid=b"F" * 32) + extended(text)[::-1]


WITH_ORIGINAL = {
    "GDepth": gdepth(MAIN, PNG, ORIGINAL),
    "GDepth out of order": gdepth(MAIN, NARROW, ORIGINAL, split=strangers_first),
    "Dynamic Depth": dynamic_depth(MAIN, NARROW, ORIGINAL),
    "Dynamic Depth renamed": dynamic_depth(MAIN, NARROW, ORIGINAL, "Item_1_", as_elements=True),
    "Dynamic Depth extended": dynamic_depth(MAIN, PNG, ORIGINAL, is_extended=True, padding=7),
    "Ultra HDR": ultra_hdr(MAIN, GainMap=gain_map(), Original=ORIGINAL, Depth=NARROW),
}
DEPTH_ONLY = {
    "GDepth RGBA": gdepth(MAIN, encode(np.dstack([levels(DEPTH)] * 4), "PNG")),
    "GDepth 16-bit": gdepth(MAIN, encode(levels(DEPTH).astype(np.uint16) * 257, "PNG")),
    "GDepth in main XMP": with_segments(MAIN, xmp(
        "", f"<d:Data>\n{base64.encodebytes(PNG).decode()}</d:Data>", d=GDEPTH_NAMESPACE)),
    "progressive": dynamic_depth(encode(scene(), progressive=True), PNG),
    "iPhone": iphone(MAIN, DISPARITY, APPLE_MATTE),
    "iPhone, third": iphone(MAIN, APPLE_GAIN, APPLE_MATTE, DISPARITY, order="<"),
    "HEIC": heic(GREY, WHITE_NEAR),
}


@cases(WITH_ORIGINAL)
def test_depth_and_original(read, case):
    photo = read(case)
    assert photo["size"] == [128, 96]
    assert np.abs(photo["depth"] - DEPTH).max() < 0.01
    assert np.abs(photo["original"] - SHARP).mean() < 2


@cases(DEPTH_ONLY)
def test_depth_alone(read, case):
    photo = read(case)
    assert photo["size"] == [128, 96] and "original" not in photo
    assert np.abs(photo["depth"] - DEPTH).max() < 0.01


@pytest.mark.parametrize("tag, order, expected", [(6, ">", 6), (3, "<", 3), (9, ">", 1)])
def test_orientation(read, tag, order, expected):
    assert read(gdepth(with_exif(encode(scene()), tag, order), PNG))["orientation"] == expected


def test_heic_comes_upright(read):
    photo = read(heic(GREY, WHITE_NEAR, turns=3))
    assert (photo["size"], photo["orientation"]) == ([96, 128], 1)
    assert np.abs(photo["depth"] - np.rot90(DEPTH, 3)).max() < 0.01


@cases({
    "GDepth": gdepth(MAIN, PNG, form="RangeLinear", near=2, far=8),
    "iPhone": iphone(MAIN, APPLE_MATTE, auxiliary(levels(DEPTH), "depth", FloatMinValue=2, FloatMaxValue=8)),
    "HEIC": heic(GREY, levels(DEPTH), kind=depth_kind(2, near=2, far=8)),
})
def test_linear_distance_becomes_inverse(read, case):
    distance = 2 + 6 * DEPTH
    assert np.abs(read(case)["depth"] - (1 / 2 - 1 / distance) / (1 / 2 - 1 / 8)).max() < 1e-5


@pytest.mark.parametrize("channels", [1, 2, 3, 4])
def test_16_bits_are_kept(read, channels):
    pixels = np.random.default_rng(1).integers(30000, 30700, (48, 64, channels))
    pixels[0, :8], pixels[-1, :8] = 30000, 30700
    depth = read(gdepth(MAIN, png_of_16_bits(pixels)))["depth"]
    assert np.abs(depth - (pixels[..., 0] - 30000) / 700).max() < 1e-4


def test_gdepth_may_have_another_shape(read):
    square = true_depth(48, 48)
    assert np.abs(read(gdepth(MAIN, encode(levels(square), "PNG"), ORIGINAL))["depth"] - square).max() < 0.01


@cases({
    "JPEG": iphone(MAIN, APPLE_GAIN, APPLE_MATTE),
    "JPEG with depth": iphone(MAIN, DISPARITY, APPLE_MATTE),
    "JPEG by URN": iphone(MAIN, auxiliary(GREY, MATTE.decode())),
    "HEIC": heic(GREY, GREY, kind=MATTE),
})
def test_matte_is_coverage_and_never_depth(read, case):
    photo = read(case)
    assert np.abs(photo["matte"] - GREY / 255).max() < 0.02
    assert ("depth" in photo) == (DISPARITY in case)


FACES = [("Face", 0.2, 0.3, 0.1, 0.1), ("Face", 0.7, 0.4, 0.2, 0.3), ("Pet", 0.5, 0.5, 0.9, 0.9)]


@cases({
    "largest face": (with_segments(MAIN, segment(0xE1, XMP + regions(*FACES))), [0.7, 0.4, 0.2, 0.3]),
    "focus first": (with_segments(MAIN, segment(0xE1, XMP + regions(
        ("Focus", 0.1, 0.9, 0.05, 0.04), ("Focus", 7, "nan", 1, 1), *FACES))), [0.1, 0.9, 0.05, 0.04]),
    "Lens Blur": (gdepth(MAIN, PNG, more=f'xmlns:f="{GOOGLE}1.0/focus/" f:FocalPointX="0.4" f:FocalPointY="0.6"'),
                  [0.4, 0.6, 0.05, 0.05]),
    "turned HEIC": (heic(GREY, WHITE_NEAR, turns=3) + box(b"free", with_exif(b"", 6)[:50], regions(*FACES)),
                    [0.6, 0.7, 0.3, 0.2]),
})
def test_focus_region(read, case):
    assert read(case[0])["focus"] == pytest.approx(case[1])


def test_real_focus_region(read):
    assert read(sample("phone/iphone-vase.jpg").read_bytes())["focus"][:2] == pytest.approx([0.662, 0.4385])


def test_stray_pixels_do_not_set_the_range(read):
    pixels = levels(DEPTH, 110, 140)
    pixels[0, 0], pixels[-1, 0] = 0, 255
    assert np.abs(read(gdepth(MAIN, encode(pixels, "PNG")))["depth"] - DEPTH).max() < 1e-5


@cases({
    "empty": b"",
    "PNG": PNG,
    "JPEG": MAIN,
    "cut JPEG": MAIN[:900],
    "bad XMP": with_segments(MAIN, segment(0xE1, XMP + b"<a><b \xff=></a>")),
    "namesake": with_segments(MAIN, xmp('GDepth:Data="AAAA"', GDepth="urn:other")),
    "hair and gain map": iphone(MAIN, auxiliary(GREY, "depth", AuxiliaryImageSubType="hair"), APPLE_GAIN),
    "camera's lost preview": iphone(MAIN, MAIN, kind=0x10002)[:-len(MAIN)],
    "Ultra HDR": ultra_hdr(MAIN, GainMap=gain_map()),
    "segmentation": dynamic_depth(MAIN, PNG, semantic="Segmentation"),
    "HEIC gain map": heic(GREY, WHITE_NEAR, kind=GAIN_MAP),
})
def test_no_depth(read, case):
    with pytest.raises(Refused, match="holds no depth map"):
        read(case)


def without_trailer(data):
    return data[:data.index(MAIN[-40:]) + 40]


def with_xmp_inside(elements):
    return with_segments(MAIN, xmp('d:Mime="image/png"', elements, d=GDEPTH_NAMESPACE))


@cases({
    "Dynamic Depth saved again": (without_trailer(dynamic_depth(MAIN, PNG)), "lost the depth"),
    "iPhone saved again": (without_trailer(iphone(MAIN, DISPARITY)), "lost the depth"),
    "GDepth saved again": (gdepth(MAIN, PNG, split=lambda text: []), "lost the depth"),
    "piece missing": (gdepth(MAIN, PNG, split=lambda text: extended(text)[::2]), "length"),
    "false length": (gdepth(MAIN, PNG, split=lambda text: extended(text, total=9999)), "length"),
    "4 GB of XMP": (gdepth(MAIN, PNG, split=lambda text: extended(text, total=2**32 - 1)), "64 MB"),
    "item too long": (dynamic_depth(MAIN, PNG, stated_length=2**64 + 5), "cut short"),
    "item too short": (dynamic_depth(MAIN, NARROW, stated_length=300), "cut short"),
    "item negative": (dynamic_depth(MAIN, PNG, stated_length=-1), "cut short"),
    "item elsewhere": (dynamic_depth(MAIN + b"\0", PNG), "not where"),
    "gain map as depth": (dynamic_depth(MAIN, gain_map()), "not where"),
    "cut PNG": (gdepth(MAIN, PNG[:-20]), "cut short"),
    "corrupt PNG": (gdepth(MAIN, PNG[:45] + b"????" + PNG[49:]), "damaged"),
    "GIF": (gdepth(MAIN, encode(levels(DEPTH), "GIF")), "neither a JPEG nor a PNG"),
    "huge map": (gdepth(MAIN, with_size(NARROW, 64000, 48000)), "64 megapixels"),
    "huge photo": (gdepth(with_size(encode(scene()), 64000, 48000), PNG), "256 megapixels"),
    "hollow map": (gdepth(MAIN, with_size(NARROW, 6400, 4800)), "not of the size"),
    "hollow original": (gdepth(MAIN, PNG, with_size(ORIGINAL, 12800, 9600)), "not of the size"),
    "empty map": (gdepth(MAIN, with_size(NARROW, 64, 0)), "no size"),
    "sideways map": (gdepth(MAIN, encode(levels(DEPTH.T.copy()))), "cropped or turned"),
    "cropped, by its original": (gdepth(encode(scene(96, 96)), PNG, ORIGINAL), "cropped or turned"),
    "cropped, by its stated size": (
        gdepth(encode(scene(96, 96)), PNG, more='GDepth:ImageWidth="128" GDepth:ImageHeight="96"'),
        "cropped or turned"),
    "corrupt 16 bits": (gdepth(MAIN, png_of_16_bits(DEPTH * 9, filters=[5])), "cannot be unpacked"),
    "near beyond far": (gdepth(MAIN, PNG, form="RangeLinear", near=5, far=2), "distances"),
    "deep XMP": (with_xmp_inside("<a>" * 999), "too many parts"),
    "many properties": (with_xmp_inside("<d:a/>" * 9999), "too many parts"),
    "bad XMP": (with_xmp_inside("<a></b>"), "malformed"),
    "huge HEIC map": (heic(GREY, WHITE_NEAR, stated_size=(12000, 9000)), "64 megapixels"),
})
def test_refusal_names_the_cause(read, case):
    with pytest.raises(Refused, match=case[1]):
        read(case[0])


@cases({"GDepth": gdepth(MAIN, PNG), "Dynamic Depth": ultra_hdr(MAIN, Depth=PNG),
        "iPhone": iphone(MAIN, DISPARITY), "HEIC": heic(GREY, WHITE_NEAR)})
def test_file_cut_anywhere_after_its_announcement(read, case):
    for length in [*range(900, len(case), len(case) // 9), len(case) - 1]:
        with pytest.raises(Refused, match="cut short"):
            read(case[:length])


def test_huge_file_and_pipe_are_not_read(tmp_path):
    with open(tmp_path / "huge", "wb") as file:
        file.write(gdepth(MAIN, PNG))
        file.truncate(1 << 36)
    os.mkfifo(tmp_path / "pipe")
    for name, cause in ("huge", "256 MB"), ("pipe", "no depth"):
        with pytest.raises(Refused, match=cause):
            run("tests/phone/read-photo", tmp_path / name, tmp_path / "out")


def test_only_a_heic_with_depth_needs_libheif(read, tmp_path):
    absent = {"LENS_BLUR_LIBHEIF": str(tmp_path / "libheif.so.1")}
    with pytest.raises(Refused, match="libheif, which was not found"):
        read(heic(GREY, WHITE_NEAR), **absent)
    with pytest.raises(Refused, match="holds no depth map"):
        read(heic(GREY, WHITE_NEAR, kind=GAIN_MAP), **absent)
    assert read(gdepth(MAIN, PNG), **absent)["size"] == [128, 96]


@pytest.mark.parametrize("name, subject, background", [
    ("google-flowers.jpg", (0.3, 0.55), (0.5, 0.05)), ("google-lamp.jpg", (0.33, 0.32), (0.2, 0.1)),
    ("iphone-mug.jpg", (0.55, 0.55), (0.7, 0.2)), ("iphone-vase.jpg", (0.5, 0.55), (0.5, 0.1)),
    ("iphone-pug.heic", (0.97, 0.9), (0.5, 0.1))])
def test_real_photo_is_black_near(read, name, subject, background):
    depth = read(sample("phone/" + name).read_bytes())["depth"]
    near, far = (depth[int(y * depth.shape[0]), int(x * depth.shape[1])]
                 for x, y in (subject, background))
    assert near < 0.4 and far > 0.7 and (depth.min(), depth.max()) == (0, 1)
