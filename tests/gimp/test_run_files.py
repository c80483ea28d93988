# SPDX-License-Identifier: LGPL-3.0-or-later
"""What scripts/run keeps of a file.  Its procedure runs in the GIMP that the tests share."""
import struct
from urllib.parse import quote

import numpy as np
import pytest
from PIL import Image, ImageOps, JpegImagePlugin

from camera_files import CAMERA, MODEL, PROFILE, STORED, save_camera_picture
from gimp_images import NONINTERACTIVE, PRECISIONS
from gimp_process import GIMP_MAJOR, GimpError
from pictures import LEVEL, difference, load_rgb, only_gimp3, photo, save_png

# Within sRGB, also when they are taken for colours of the wide profile.
RAMPS = np.dstack([*np.meshgrid(np.linspace(0.5, 0.75, 96), np.linspace(0.4, 0.55, 64)),
                   np.full((64, 96), 0.4)])


@pytest.fixture(scope="module")
def convert(gimp):
    def convert(source, name, radius=0, depth_map=""):
        fields = depth_map, "", source, source.with_name(name), f"radius={radius}"
        try:
            gimp.call("plug-in-lens-blur-disc-job", NONINTERACTIVE, ",".join(quote(str(field)) for field in fields))
        except GimpError as error:
            if "has no encoder" in str(error):
                pytest.skip(f"this GIMP cannot write {name}")
            raise
        return source.with_name(name)
    return convert


@pytest.mark.parametrize("source, result", [
    ("in.jpg", "out.JPEG"), ("in.jpg", "out.png"), ("in.jpg", "out.tif"), ("in.jpg", "out.webp"),
    ("in.tif", "out.tiff"), ("in.webp", "out.jpg"), pytest.param("in.png", "out.png", marks=only_gimp3)])
def test_orientation_exif_and_profile(convert, tmp_path, source, result):
    saved = Image.open(convert(save_camera_picture(tmp_path / source, RAMPS, 6, quality=95), result))
    assert saved.info["icc_profile"] == PROFILE
    saved.load()
    assert saved.getexif()[MODEL] == CAMERA
    assert difference(np.asarray(ImageOps.exif_transpose(saved).convert("RGB")) / 255, RAMPS) < 8 * LEVEL


@pytest.mark.parametrize("name", ["out.heic", "out.avif", "out.jxl", "out.psd", "out.ppm"])
def test_formats_that_only_gimp_reads_back(gimp, convert, tmp_path, name):
    source = save_camera_picture(tmp_path / "in.jpg", RAMPS, 8, quality=95)
    (tmp_path / "wide.icc").write_bytes(PROFILE)
    image, layer = gimp.load(convert(source, name))
    gimp.call("gimp-image-convert-color-profile-from-file", image,
              gimp.profile_file(tmp_path / "wide.icc"), 1, False)
    assert np.abs(gimp.read(layer, perceptual=True) - RAMPS)[..., 0].mean() < 2 * LEVEL
    if GIMP_MAJOR == 3 and name != "out.ppm":
        gimp.python_fu(f"assert '{CAMERA}' in Gimp.Image.get_by_id({image}).get_metadata().serialize()")
    elif name == "out.psd":
        assert CAMERA in gimp.call("gimp-image-get-metadata", image)


@pytest.mark.parametrize("quality, subsampling, kept", [(97, 0, 97), (100, 1, 100), (93, 2, 93), (60, 2, 90)])
def test_jpeg_quality_and_subsampling(convert, tmp_path, quality, subsampling, kept):
    source = save_camera_picture(tmp_path / "in.jpg", photo(), quality=quality, subsampling=subsampling)
    expected = Image.open(save_camera_picture(tmp_path / "expected.jpg", photo(), quality=kept))
    saved = Image.open(convert(source, "out.jpg", radius=3))
    assert saved.quantization == expected.quantization
    assert JpegImagePlugin.get_sampling(saved) == subsampling


def test_a_cameras_own_tables_get_no_coarser(convert, tmp_path):
    tables = [[1 + i // 12 for i in range(64)], [2 + i // 9 for i in range(64)]]
    saved = Image.open(convert(save_camera_picture(tmp_path / "in.jpg", photo(), qtables=tables), "out.jpg"))
    assert 0.6 < np.sum(list(saved.quantization.values())) / np.sum(tables) <= 1


def test_colour_halved_one_way_is_not_halved_the_other_way_too(convert, tmp_path):
    source = save_camera_picture(tmp_path / "in.jpg", photo(), 6, subsampling=1)
    assert JpegImagePlugin.get_sampling(Image.open(convert(source, "out.jpg"))) == 0


def test_lossless_webp_stays_lossless(convert, tmp_path):
    source = save_camera_picture(tmp_path / "in.webp", photo(), lossless=True)
    assert np.array_equal(load_rgb(convert(source, "out.webp")), load_rgb(source))


@pytest.mark.parametrize("precision, name, limit", [
    ("u16'", "out.png", 1e-4), ("u16'", "out.tif", 1e-4), ("float", "out.tif", 1e-4),
    ("float", "out.exr", 1e-4), pytest.param("u16'", "out.jxl", None, marks=only_gimp3),
    pytest.param("u16'", "out.avif", None, marks=only_gimp3)])
def test_bit_depth(gimp, convert, tmp_path, precision, name, limit):
    image, layer = gimp.open_pixels(RAMPS, precision)
    path = tmp_path / "in.xcf"
    gimp.call("gimp-file-save", NONINTERACTIVE, image, *([layer, path, path] if GIMP_MAJOR == 2 else [path]))
    image, layer = gimp.load(convert(tmp_path / "in.xcf", name))
    assert gimp.call("gimp-image-get-precision", image) >= PRECISIONS[precision] - 50
    assert difference(gimp.read(layer), RAMPS) < (limit or 0.03)


@pytest.mark.parametrize("orientation, map_is_upright", [(5, False), (6, True), (7, False), (8, False)])
def test_map_lines_up_with_a_sideways_photo(convert, tmp_path, orientation, map_is_upright):
    source = save_camera_picture(tmp_path / "in.jpg", photo(96, 64), orientation,
                                 byte_order="<>"[orientation % 2], quality=100, subsampling=0)
    depth = np.ones((32, 48))
    depth[:16, :24] = 0
    save_png(tmp_path / "map.png", depth if map_is_upright else STORED[orientation](depth))
    change = np.abs(load_rgb(convert(source, "out.png", 6, tmp_path / "map.png")) - photo(96, 64))
    assert change[:24, :40].mean() < 0.01 and change[40:].mean() > 0.08


def save_with_thumbnail(path, picture, size, order):
    """Pillow cannot give a TIFF's pages different tags."""
    page = Image.fromarray(np.uint8(255 * picture + 0.5)).convert("RGB")
    data = struct.pack(order + "2sH", b"II" if order == "<" else b"MM", 42)
    for is_reduced, one in enumerate([page, ImageOps.invert(page).resize(size)]):
        pixels = one.tobytes()
        tags = {254: is_reduced, 256: one.width, 257: one.height, 258: 8, 262: 2,
                273: len(data) + 4, 277: 3, 279: len(pixels)}
        data += struct.pack(order + "I", len(data) + 4 + len(pixels)) + pixels
        data += struct.pack(order + "H", len(tags))
        data += b"".join(struct.pack(order + "HHII", tag, 4, 1, value) for tag, value in tags.items())
    path.write_bytes(data + bytes(4))
    return path


@pytest.mark.parametrize("size, order", [((48, 32), "<"), ((256, 170), ">")])
def test_a_tiffs_thumbnail_is_no_part_of_the_photo_or_the_map(convert, tmp_path, size, order):
    source = save_with_thumbnail(tmp_path / "in.tif", photo(96, 64), size, order)
    in_focus = save_with_thumbnail(tmp_path / "map.tif", np.zeros((64, 96)), size, order)
    assert difference(load_rgb(convert(source, "out.png", 6, in_focus)), photo(96, 64)) < LEVEL


def test_orientation_after_a_later_tag(convert, tmp_path):
    exif = (b"Exif\0\0MM" + struct.pack(">HIH", 42, 8, 2)
            + struct.pack(">HHIH2x", 0x128, 3, 1, 2) + struct.pack(">HHIH2x", 0x112, 3, 1, 6) + bytes(4))
    Image.new("RGB", (16, 8), "red").save(tmp_path / "in.jpg", exif=exif, subsampling=1)
    assert JpegImagePlugin.get_sampling(Image.open(convert(tmp_path / "in.jpg", "out.jpg"))) == 0


@pytest.mark.parametrize("extension", ["jpg", "png", "tif", "webp", "heic", "xcf"])
def test_folder_that_looks_like_part_of_a_uri(convert, tmp_path, extension):
    folder = tmp_path / 'é 100%20 #1?, "a"'
    folder.mkdir()
    saved = convert(save_png(folder / "in.png", RAMPS), "out." + extension)
    assert difference(load_rgb(convert(saved, "again.png")), RAMPS) < 8 * LEVEL
