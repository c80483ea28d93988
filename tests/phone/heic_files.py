# SPDX-License-Identifier: LGPL-3.0-or-later
"""Small HEIC files of grey pictures.  Their HEVC is uncompressed (PCM), which
needs no encoder: each block of 16×16 pixels is a slice of its own."""
import re
import struct

DEPTH = b"urn:mpeg:hevc:2015:auxid:2"
MATTE = b"urn:com:apple:photo:2018:aux:portraiteffectsmatte"
GAIN_MAP = b"urn:com:apple:photo:2020:aux:hdrgainmap"
BLOCK = 16
# Main profile, level 6, as the parameter sets and hvcC have them.
PROFILE = bytes([1, 0x60, 0, 0, 0, 0x90, 0, 0, 0, 0, 0, 180])


def golomb(*numbers) -> str:
    return "".join(f"{n + 1:0{2 * (n + 1).bit_length() - 1}b}" for n in numbers)


def unit(kind, bits, tail=b"") -> bytes:
    bits += "1" + "0" * (-(len(bits) + 1) % 8)
    body = int(bits, 2).to_bytes(len(bits) // 8, "big") + tail
    return bytes([kind << 1, 1]) + re.sub(b"\0\0(?=[\0-\3])", b"\0\0\3", body)


def depth_kind(representation, near, far) -> bytes:
    """DEPTH, with HEVC's message on what the levels mean.  Distances are powers of 2."""
    bits = "1100" + golomb(representation) + "".join(
        f"0{30 + distance.bit_length():07b}00000" "0" for distance in (near, far))
    message = unit(39, f"{177:08b}{len(bits) // 8 + 1:08b}{bits}")
    return DEPTH + struct.pack(">xII", len(message) + 4, len(message)) + message


def parameter_sets(width, height) -> list:
    profile = "".join(f"{byte:08b}" for byte in PROFILE)
    video = "0000" "11" "000000" "000" "1" + "1" * 16 + profile + "1111" "000000" "1" "00"
    full_range = "00" "1" "101" "1" "0" "0000000"
    sequence = ("0000" "000" "1" + profile + golomb(0, 1, width, height) + "0"
                + golomb(0, 0, 0) + "1" + golomb(0, 0, 0, 1, 0, 0, 2, 0, 0)
                + "000" "1" "0111" "0111" + golomb(1, 0) + "1" + golomb(0) + "000"
                + "1" + full_range + "0")
    picture = "11" "00" "000" "00" "111" "000" "11" "0000000" "101" "00" "1" "00"
    return [unit(32, video), unit(33, sequence), unit(34, picture)]


def slices(pixels) -> bytes:
    columns = pixels.shape[1] // BLOCK
    count = pixels.size // BLOCK**2
    data = b""
    for index in range(count):
        y, x = (BLOCK * n for n in divmod(index, columns))
        header = f"001{index:0{(count - 1).bit_length()}b}" if index else "101"
        # The arithmetic code for "one PCM block" and, after it, for "end of slice".
        coded = unit(19, header + golomb(2, 0),
                     b"\x86\x80" + pixels[y:y + BLOCK, x:x + BLOCK].tobytes()
                     + b"\x80" * (BLOCK**2 // 2) + b"\xfe\x80")
        data += struct.pack(">I", len(coded)) + coded
    return data


def box(name, *parts) -> bytes:
    return struct.pack(">I4s", 8 + sum(map(len, parts)), name) + b"".join(parts)


def properties(pixels, stated_size=None) -> list:
    height, width = pixels.shape
    sets = b"".join(struct.pack(">BHH", 0x80 | data[0] >> 1, 1, len(data)) + data
                    for data in parameter_sets(width, height))
    return [box(b"hvcC", b"\1", PROFILE, b"\xf0\0\xfc\xfd\xf8\xf8\0\0\x0f\3", sets),
            box(b"ispe", struct.pack(">III", 0, *(stated_size or (width, height))))]


def heic(main, auxiliary, kind=DEPTH, turns=0, stated_size=None, thumbnail=None) -> bytes:
    """`turns` are quarter turns anticlockwise, which every picture shares."""
    turn = box(b"irot", bytes([turns]))
    items = [(slices(main), [*properties(main), turn]),
             (slices(auxiliary), [*properties(auxiliary, stated_size),
                                  box(b"auxC", bytes(4), kind, b"\0"), turn])]
    links = [box(b"auxl", struct.pack(">HHH", 2, 1, 1))]
    if thumbnail is not None:
        items.append((slices(thumbnail), [*properties(thumbnail), turn]))
        links.append(box(b"thmb", struct.pack(">HHH", 3, 1, 1)))

    def header(offset):
        infos, places, uses, pool = [], [], [], []
        for number, (data, own) in enumerate(items, 1):
            infos.append(box(b"infe", struct.pack(">BxxBHH4sx", 2, number > 1, number, 0, b"hvc1")))
            places.append(struct.pack(">HHHII", number, 0, 1, offset, len(data)))
            uses.append(struct.pack(">HB", number, len(own))
                        + bytes(0x81 + len(pool) + i for i in range(len(own))))
            offset += len(data)
            pool += own
        count = struct.pack(">H", len(items))
        return box(b"ftyp", b"heic\0\0\0\0mif1heic") + box(
            b"meta", bytes(4), box(b"hdlr", bytes(8), b"pict", bytes(13)),
            box(b"pitm", bytes(5), b"\1"), box(b"iloc", bytes(4), b"\x44\0", count, *places),
            box(b"iinf", bytes(4), count, *infos), box(b"iref", bytes(4), *links),
            box(b"iprp", box(b"ipco", *pool), box(b"ipma", bytes(6), count, *uses)))

    return header(len(header(0)) + 8) + box(b"mdat", *(data for data, _ in items))
