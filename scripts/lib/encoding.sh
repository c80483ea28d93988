# shellcheck shell=bash
# SPDX-License-Identifier: LGPL-3.0-or-later
# Reads from a picture's header what GIMP does not tell a script about how it
# was stored.  A header that is damaged or cut short gives fewer facts.

# bytes_at FILE OFFSET COUNT: in decimal, on one line.
bytes_at() {
  od -An -v -tu1 -j "$2" -N "$3" <"$1" 2>/dev/null | tr '\n' ' ' || true
}

# text_at FILE OFFSET COUNT: its printable characters.
text_at() {
  dd bs=1 skip="$2" count="$3" <"$1" 2>/dev/null | LC_ALL=C tr -cd ' -~'
}

# number_at FILE OFFSET COUNT [II]: unsigned; big-endian unless II is given.
number_at() {
  local byte value=0 shift=0

  for byte in $(bytes_at "$1" "$2" "$3"); do
    if [ "${4:-}" = II ]; then
      value=$((value | byte << shift)) shift=$((shift + 8))
    else
      value=$((value << 8 | byte))
    fi
  done
  echo $value
}

# tiff_tag FILE OFFSET-OF-THE-DIRECTORY BYTE-ORDER TAG: a short or a long, if the
# directory has it early on.  Tags should be sorted, but not every writer does so.
tiff_tag() {
  local entry=$(($2 + 2)) left

  left=$(number_at "$1" "$2" 2 "$3")
  for ((left = left < 32 ? left : 32; left > 0; left--, entry += 12)); do
    if [ "$(number_at "$1" $entry 2 "$3")" = "$4" ]; then
      number_at "$1" $((entry + 8)) $(($(number_at "$1" $((entry + 2)) 2 "$3") == 3 ? 2 : 4)) "$3"
      return
    fi
  done
}

# exif_orientation FILE OFFSET-OF-THE-TIFF-HEADER
exif_orientation() {
  local order orientation

  order=$(text_at "$1" "$2" 2)
  orientation=$(tiff_tag "$1" $(($2 + $(number_at "$1" $(($2 + 4)) 4 "$order"))) "$order" $((0x112)))
  [ -z "$orientation" ] || echo "(orientation . $orientation)"
}

# For each of the first 64 pages, whether it is a reduced copy of another.  A
# camera marks its thumbnail only by the old kind of JPEG compression.
tiff_encoding() {
  local order at page kind thumbnails=''

  order=$(text_at "$1" 0 2)
  at=$(number_at "$1" 4 4 "$order")
  for ((page = 0; page < 64 && at > 0; page++)); do
    kind=$(tiff_tag "$1" "$at" "$order" $((0xfe)))
    if ((${kind:-0} & 1)) ||
      [[ $page == 1 && -z $kind && $(tiff_tag "$1" "$at" "$order" $((0x103))) == 6 ]]; then
      thumbnails+=' #t'
    else
      thumbnails+=' #f'
    fi
    at=$(number_at "$1" $((at + 2 + 12 * $(number_at "$1" "$at" 2 "$order"))) 4 "$order")
  done
  echo "(thumbnails$thumbnails)"
}

jpeg_encoding() {
  local at=2 b

  while read -ra b <<<"$(bytes_at "$1" $at 15)" && [ ${#b[@]} = 15 ] && [ "${b[0]}" = 255 ]; do
    case ${b[1]} in
      255)
        at=$((at + 1))
        continue
        ;;
      225) [ "${b[*]:4:5}" != '69 120 105 102 0' ] || exif_orientation "$1" $((at + 10)) ;;
      # The start of a frame: how many of luma's samples go to one of chroma's.
      192 | 193 | 194 | 201 | 202)
        if [ "${b[9]}" = 3 ] && ((b[14] >> 4 && b[14] & 15)); then
          echo "(subsampling $(((b[11] >> 4) / (b[14] >> 4))) $(((b[11] & 15) / (b[14] & 15))))"
        fi
        return
        ;;
    esac
    at=$((at + 2 + (b[2] << 8 | b[3])))
  done
}

webp_encoding() {
  local at=12 chunk

  while chunk=$(text_at "$1" $at 4) && [[ $chunk == VP8X || $chunk == ICCP ]]; do
    at=$((at + 8 + ($(number_at "$1" $((at + 4)) 4 II) + 1) / 2 * 2))
  done
  [ "$chunk" != VP8L ] || echo '(lossless . #t)'
}

# HEIC and AVIF, whose 10 and 12 bits GIMP both opens as 16.
heif_encoding() {
  local at

  at=$(head -c 65536 <"$1" | LC_ALL=C grep -aob pixi | sed -n '1s/:.*//p') || true
  [ -z "$at" ] || echo "(bits . $(number_at "$1" $((at + 9)) 1))"
}

# describe_encoding FILE: prints the facts as a Scheme association list.
describe_encoding() {
  echo '('
  if [ "$(number_at "$1" 0 2)" = $((0xffd8)) ]; then
    jpeg_encoding "$1"
  elif [ "$(text_at "$1" 8 4)" = WEBP ]; then
    webp_encoding "$1"
  elif [ "$(text_at "$1" 4 4)" = ftyp ]; then
    heif_encoding "$1"
  elif [[ $(bytes_at "$1" 0 4 | xargs) == @('73 73 42 0'|'77 77 0 42') ]]; then
    tiff_encoding "$1"
  fi
  echo ')'
}
