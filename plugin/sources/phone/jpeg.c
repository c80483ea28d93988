/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Walks a JPEG's segments.  Only that finds its end: a thumbnail inside a
 * segment has an EOI of its own. */
#include "jpeg.h"

enum
{
  SOF0 = 0xc0,
  DHT = 0xc4,
  JPG = 0xc8,
  DAC = 0xcc,
  SOF15 = 0xcf,
  RST0 = 0xd0,
  RST7 = 0xd7,
  SOI = 0xd8,
  EOI = 0xd9,
  SOS = 0xda,
  APP1 = 0xe1,
  APP2 = 0xe2,
  APP15 = 0xef,
  COM = 0xfe
};

/* The largest XMP that is read takes about 1000. */
#define MAX_SEGMENTS 16384

gboolean
lb_is_jpeg (LbSpan bytes)
{
  return LB_SPAN_AFTER (bytes, "\xff\xd8\xff").data != NULL;
}

/* Passes over entropy-coded data and fill bytes.  0 at the end of the bytes. */
static int
next_marker (LbSpan bytes, gsize *position)
{
  while (*position + 1 < bytes.size)
    {
      const guint8 *found =
          memchr (bytes.data + *position, 0xff, bytes.size - *position - 1);

      if (!found)
        break;
      *position = found - bytes.data + 1;
      if (found[1] >= SOF0 && found[1] != 0xff &&
          (found[1] < RST0 || found[1] > RST7))
        {
          ++*position;
          return found[1];
        }
    }
  return 0;
}

static void
keep_first (LbSpan *kept, LbSpan span)
{
  if (!kept->data)
    *kept = span;
}

static void
keep_each (GArray *kept, LbSpan span)
{
  if (span.data)
    g_array_append_val (kept, span);
}

static void
note_segment (LbJpeg *jpeg, int marker, LbSpan body)
{
  if (marker == APP1)
    {
      keep_first (&jpeg->exif, LB_SPAN_AFTER (body, "Exif\0\0"));
      keep_first (&jpeg->xmp,
                  LB_SPAN_AFTER (body, "http://ns.adobe.com/xap/1.0/\0"));
      keep_each (jpeg->extended_xmp,
                 LB_SPAN_AFTER (body, "http://ns.adobe.com/xmp/extension/\0"));
    }
  else if (marker == APP2)
    {
      keep_first (&jpeg->mpf, LB_SPAN_AFTER (body, "MPF\0"));
      /* After the piece's number and the count of pieces. */
      keep_each (jpeg->profile,
                 lb_span_from (LB_SPAN_AFTER (body, "ICC_PROFILE\0"), 2));
    }
  else if (marker == SOS)
    jpeg->n_scans++;
  else if (marker <= SOF15 && marker != DHT && marker != JPG && marker != DAC &&
           jpeg->width == 0)
    {
      jpeg->height = lb_span_big_endian (body, 1, 2);
      jpeg->width = lb_span_big_endian (body, 3, 2);
    }
}

void
lb_jpeg_read (LbJpeg *jpeg, LbSpan bytes)
{
  gsize position = 2;

  *jpeg = (LbJpeg){ .extended_xmp = g_array_new (FALSE, FALSE, sizeof (LbSpan)),
                    .profile = g_array_new (FALSE, FALSE, sizeof (LbSpan)) };
  for (int i = 0; lb_is_jpeg (bytes) && i < MAX_SEGMENTS; i++)
    {
      const int marker = next_marker (bytes, &position);
      const gsize length = lb_span_big_endian (bytes, position, 2);
      const LbSpan segment = lb_span_cut (bytes, position, length);

      if (marker == EOI && jpeg->n_scans > 0)
        jpeg->whole = lb_span_cut (bytes, 0, position);
      if (!marker || marker == EOI || marker == SOI || length < 2)
        return;
      /* One that is cut short may still tell what the file was. */
      note_segment (jpeg, marker,
                    segment.data ? lb_span_from (segment, 2)
                                 : lb_span_from (bytes, position + 2));
      position += length;
    }
}

void
lb_jpeg_clear (LbJpeg *jpeg)
{
  g_clear_pointer (&jpeg->extended_xmp, g_array_unref);
  g_clear_pointer (&jpeg->profile, g_array_unref);
}

GBytes *
lb_jpeg_hide_metadata (LbSpan bytes)
{
  GByteArray *copy =
      g_byte_array_append (g_byte_array_new (), bytes.data, bytes.size);
  gsize position = 2;
  int marker;

  while ((marker = next_marker (bytes, &position)) && marker != EOI)
    {
      if (marker == APP1 || marker == APP2 || marker == COM)
        copy->data[position - 1] = APP15;
      position += lb_span_big_endian (bytes, position, 2);
    }
  return g_byte_array_free_to_bytes (copy);
}

GBytes *
lb_jpeg_join_profile (const LbJpeg *jpeg)
{
  GByteArray *profile;

  if (jpeg->profile->len == 0)
    return NULL;
  profile = g_byte_array_new ();
  for (guint i = 0; i < jpeg->profile->len; i++)
    {
      const LbSpan piece = g_array_index (jpeg->profile, LbSpan, i);

      g_byte_array_append (profile, piece.data, piece.size);
    }
  return g_byte_array_free_to_bytes (profile);
}
