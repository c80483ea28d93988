# SPDX-License-Identifier: LGPL-3.0-or-later
"""Files of numbers, as renderers and estimators write them."""
import io
import struct
import zlib

import numpy as np

EXR_TYPES = {"uint32": 0, "float16": 1, "float32": 2}


def npy(array, **options) -> bytes:
    stream = io.BytesIO()
    np.lib.format.write_array(stream, array, **options)
    return stream.getvalue()


def npz(save=np.savez_compressed, **arrays) -> bytes:
    stream = io.BytesIO()
    save(stream, **arrays)
    return stream.getvalue()


def pfm(array, order="<", scale=1, newline="\n") -> bytes:
    lines = "Pf", "%d %d" % array.shape[::-1], f"{-scale if order == '<' else scale:.1f}", ""
    return newline.join(lines).encode() + (array[::-1] / scale).astype(order + "f4").tobytes()


def attribute(name, kind, value) -> bytes:
    return f"{name}\0{kind}\0".encode() + struct.pack("<i", len(value)) + value


def zipped(raw) -> bytes:
    split = np.frombuffer(raw[::2] + raw[1::2], np.uint8)
    return min(raw, zlib.compress((np.diff(split, prepend=np.uint8(128)) + np.uint8(128)).tobytes()), key=len)


def exr_part(channels, name=None, tile=None, compress=True, corner=(0, 0), display=None, stated_size=None):
    """Its header and its chunks.  `channels` maps names to arrays."""
    names = sorted(channels)
    height, width = channels[names[0]].shape
    across, down = tile or (width, 16 if compress else 1)
    chunks = []
    for top in range(0, height, down):
        for left in range(0, width, across):
            raw = b"".join(channels[channel][y, left:left + across].tobytes()
                           for y in range(top, min(top + down, height)) for channel in names)
            data = zipped(raw) if compress else raw
            place = (left // across, top // down, 0, 0) if tile else (top + corner[1],)
            chunks.append(struct.pack(f"<{len(place) + 1}i", *place, len(data)) + data)
    window = (*corner, *(np.add(corner, stated_size or (width, height)) - 1))
    header = (attribute("channels", "chlist", b"".join(
        channel.encode() + struct.pack("<xi4xii", EXR_TYPES[channels[channel].dtype.name], 1, 1)
        for channel in names) + b"\0")
        + attribute("compression", "compression", bytes([3 * compress]))
        + attribute("dataWindow", "box2i", struct.pack("<4i", *window))
        + attribute("displayWindow", "box2i", struct.pack("<4i", *(display or window)))
        + attribute("lineOrder", "lineOrder", b"\0")
        + attribute("pixelAspectRatio", "float", struct.pack("<f", 1))
        + attribute("screenWindowCenter", "v2f", bytes(8))
        + attribute("screenWindowWidth", "float", struct.pack("<f", 1)))
    if tile:
        header += attribute("tiles", "tiledesc", struct.pack("<IIx", *tile))
    if name:
        header += (attribute("name", "string", name.encode())
                   + attribute("type", "string", b"tiledimage" if tile else b"scanlineimage")
                   + attribute("chunkCount", "int", struct.pack("<i", len(chunks))))
    return header + b"\0", chunks


def exr_file(*parts) -> bytes:
    several = len(parts) > 1
    flags = 0x1000 if several else 0x200 * (b"tiledesc" in parts[0][0])
    head = struct.pack("<4sI", b"v/1\1", 0x402 | flags) + b"".join(header for header, _ in parts) + bytes(several)
    chunks = [struct.pack("<i", index) * several + chunk for index, (_, own) in enumerate(parts) for chunk in own]
    offsets = len(head) + 8 * len(chunks) + np.cumsum([0, *map(len, chunks[:-1])])
    return head + offsets.astype("<u8").tobytes() + b"".join(chunks)


def exr(channels, **options) -> bytes:
    return exr_file(exr_part(channels, **options))
