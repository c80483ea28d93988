# SPDX-License-Identifier: LGPL-3.0-or-later
"""Small JPEG files laid out as phones lay theirs out.

Pictures are arrays of 8-bit levels; what the builders take is already encoded.
"""
import base64
import io
import struct
import zlib

import numpy as np
from PIL import Image

GOOGLE = "http://ns.google.com/photos/"
GUID = b"0123456789ABCDEF0123456789ABCDEF"
XMP = b"http://ns.adobe.com/xap/1.0/\0"
EXTENDED_XMP = b"http://ns.adobe.com/xmp/extension/\0"


def scene(width=128, height=96, seed=1):
    """Colours with detail at every scale, and no symmetry."""
    rng = np.random.default_rng(seed)
    octaves = [Image.fromarray(rng.integers(0, 256, (n, n, 3), np.uint8))
               .resize((width, height), Image.BICUBIC) for n in (5, 13, 31, 70)]
    return np.mean([np.asarray(octave) for octave in octaves], 0).astype(np.uint8)


def true_depth(width=64, height=48):
    """Far, but for a near top left corner and a middling bottom right one."""
    depth = np.ones((height, width))
    depth[:height // 3, :width // 2] = 0
    depth[2 * height // 3:, 3 * width // 4:] = 0.4
    return depth


def levels(depth, near=0, far=255):
    return np.rint(near + depth * (far - near)).astype(np.uint8)


def encode(pixels, kind="JPEG", **options) -> bytes:
    stream = io.BytesIO()
    Image.fromarray(pixels).save(stream, kind, **{"quality": 98, "subsampling": 0} | options)
    return stream.getvalue()


def png_chunk(kind, data) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png_of_16_bits(pixels, filters=range(5), chunks=b"", stated_size=None) -> bytes:
    """The rows take the filters in turn."""
    pixels = np.rint(np.atleast_3d(pixels)).astype(">u2")
    height, width, channels = pixels.shape
    padded = np.pad(pixels.view(np.uint8).astype(int), ((1, 0), (1, 0), (0, 0)))
    here, left, up, corner = padded[1:, 1:], padded[1:, :-1], padded[:-1, 1:], padded[:-1, :-1]
    around = np.array([left, up, corner])
    paeth = np.choose(np.abs(left + up - corner - around).argmin(0), around)
    guesses = [0 * left, left, up, (left + up) // 2, paeth]
    kinds = np.resize(list(filters), height)
    rows = b"".join(bytes([kind]) + (here[y] - guesses[kind % 5][y]).astype(np.uint8).tobytes()
                    for y, kind in enumerate(kinds))
    header = struct.pack(">IIBB3x", *(stated_size or (width, height)), 16, [0, 4, 2, 6][channels - 1])
    return (b"\x89PNG\r\n\x1a\n" + png_chunk(b"IHDR", header) + chunks
            + png_chunk(b"IDAT", zlib.compress(rows)) + png_chunk(b"IEND", b""))


def with_maker(jpeg, maker) -> bytes:
    return with_segments(jpeg, segment(0xE1, b"Exif\0\0MM" + struct.pack(
        ">HIHHHIII", 42, 8, 1, 0x10F, 2, len(maker) + 1, 26, 0) + maker + b"\0"))


def segment(marker, body) -> bytes:
    return struct.pack(">BBH", 0xFF, marker, len(body) + 2) + body


def with_segments(jpeg, *segments) -> bytes:
    return jpeg[:2] + b"".join(segments) + jpeg[2:]


def with_exif(jpeg, orientation=1, order=">") -> bytes:
    """It ends with a thumbnail, whose EOI is not the picture's."""
    tiff = (b"MM" if order == ">" else b"II") + struct.pack(
        order + "HIHHHIHHI", 42, 8, 1, 0x112, 3, 1, orientation, 0, 0)
    return with_segments(jpeg, segment(0xE1, b"Exif\0\0" + tiff + encode(scene(8, 8))))


def with_size(jpeg, width, height) -> bytes:
    """Only its claim changes."""
    start = jpeg.index(b"\xff\xc0") + 5
    return jpeg[:start] + struct.pack(">HH", height, width) + jpeg[start + 4:]


def packet(attributes="", elements="", **namespaces) -> bytes:
    declared = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in namespaces.items())
    return ('<?xpacket begin="\ufeff"?><x:xmpmeta xmlns:x="adobe:ns:meta/">'
            '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
            f"<rdf:Description {declared} {attributes}>{elements}</rdf:Description>"
            '</rdf:RDF></x:xmpmeta> <?xpacket end="w"?>').encode()


def xmp(*arguments, **namespaces) -> bytes:
    return segment(0xE1, XMP + packet(*arguments, **namespaces))


def extended(text, guid=GUID, total=None, size=None) -> list:
    size = size or min(len(text) // 3, 60000)
    return [segment(0xE1, EXTENDED_XMP + guid + struct.pack(">II", total or len(text), offset)
                    + text[offset:offset + size]) for offset in range(0, len(text), size)]


def note(attributes="", **namespaces) -> bytes:
    """Main XMP that announces extended XMP."""
    return xmp(f'{attributes} xmpNote:HasExtendedXMP="{GUID.decode()}"',
               xmpNote="http://ns.adobe.com/xmp/note/", **namespaces)


def gdepth(main, depth, original=None, form="RangeInverse", near=1, far=9,
           split=extended, more="") -> bytes:
    names = {"GDepth": GOOGLE + "1.0/depthmap/", "GImage": GOOGLE + "1.0/image/"}
    data = f'GDepth:Data="{base64.b64encode(depth).decode()}"'
    if original:
        data += f' GImage:Data="{base64.b64encode(original).decode()}"'
    return with_segments(
        main, note(f'GDepth:Format="{form}" GDepth:Near="{near}" GDepth:Far="{far}" '
                   f'GDepth:Mime="image/png" {more}', **names), *split(packet(data, **names)))


def directory(items, prefix, as_elements=False) -> str:
    """Each item is a dictionary of its properties."""
    def entry(item):
        if as_elements:
            return "<rdf:value>" + "".join(
                f"<{prefix}:{name}>{value}</{prefix}:{name}>"
                for name, value in item.items()) + "</rdf:value>"
        return "<Container:Item " + " ".join(
            f'{prefix}:{name}="{value}"' for name, value in item.items()) + "/>"
    return ("<Container:Directory><rdf:Seq>"
            + "".join(f"<rdf:li>{entry(item)}</rdf:li>" for item in items)
            + "</rdf:Seq></Container:Directory>")


def dynamic_depth(main, depth, original=None, prefix="Item", as_elements=False,
                  is_extended=False, padding=0, stated_length=None, semantic="Depth") -> bytes:
    confidence = encode(np.full((48, 64), 200, np.uint8))
    items = [{"Mime": "image/jpeg", "Length": 0, "Padding": padding, "DataURI": "primary_image"}]
    if original:
        items.append({"Length": len(original), "DataURI": "android/original_image"})
    items += [{"DataURI": "android/depthmap", "Length": stated_length or len(depth)},
              {"Length": len(confidence), "DataURI": "android/confidencemap"}]
    text = packet("", directory(items, prefix, as_elements)
                  + f'<Camera:DepthMap DepthMap:ItemSemantic="{semantic}" '
                  'DepthMap:Format="RangeInverse" DepthMap:DepthURI="android/depthmap"/>',
                  Container=GOOGLE + "dd/1.0/container/", Camera=GOOGLE + "dd/1.0/camera/",
                  DepthMap=GOOGLE + "dd/1.0/depthmap/", **{prefix: GOOGLE + "dd/1.0/item/"})
    segments = [note(), *extended(text)] if is_extended else [segment(0xE1, XMP + text)]
    return (with_segments(main, *segments) + bytes(padding) + (original or b"") + depth
            + confidence + b"unlisted" * 9)


def gain_map() -> bytes:
    return with_segments(encode(scene(64, 48, 5)[..., 0]), xmp(
        'hdrgm:Version="1.0" hdrgm:GainMapMax="2"', hdrgm="http://ns.adobe.com/hdr-gain-map/1.0/"))


def ultra_hdr(main, **pictures) -> bytes:
    """The keywords are the items' semantics."""
    items = [{"Semantic": "Primary"}] + [
        {"Semantic": name, "Length": len(data)} for name, data in pictures.items()]
    return with_segments(main, xmp(
        "", directory(items, "Item"), Container=GOOGLE + "1.0/container/",
        Item=GOOGLE + "1.0/container/item/")) + b"".join(pictures.values())


def auxiliary(pixels, kind, **properties) -> bytes:
    return with_segments(encode(pixels), xmp(
        " ".join(f'apdi:{name}="{value}"' for name, value in properties.items()),
        f"<apdi:AuxiliaryImageType>{kind}</apdi:AuxiliaryImageType>",
        apdi="http://ns.apple.com/pixeldatainfo/1.0/"))


def regions(*areas) -> bytes:
    """Each is a type, a centre and a size."""
    return packet("", "<mwg-rs:Regions><mwg-rs:RegionList><rdf:Seq>" + "".join(
        f'<rdf:li><mwg-rs:Area stArea:x="{x}" stArea:y="{y}" stArea:w="{w}" stArea:h="{h}"/>'
        f"<mwg-rs:Type>{kind}</mwg-rs:Type></rdf:li>" for kind, x, y, w, h in areas)
        + "</rdf:Seq></mwg-rs:RegionList></mwg-rs:Regions>",
        **{"mwg-rs": "http://www.metadataworkinggroup.com/schemas/regions/",
           "stArea": "http://ns.adobe.com/xmp/sType/Area#"})


def iphone(main, *pictures, order=">", kind=0) -> bytes:
    """Every size that it states is wrong, as an iPhone's can be."""
    count = len(pictures) + 1
    tiff = (b"MM" if order == ">" else b"II") + struct.pack(
        order + "HIHHHIII", 42, 8, 1, 0xB002, 7, 16 * count, 26, 0)
    tiff += struct.pack(order + "IIII", 0x30000, 99, 0, 0)
    offset = len(main) - 2 + 26 + 16 * count
    for picture in pictures:
        tiff += struct.pack(order + "IIII", kind, 99, offset, 0)
        offset += len(picture)
    return with_segments(main, segment(0xE2, b"MPF\0" + tiff)) + b"".join(pictures)
