/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds tags in a TIFF structure. */
#include "tiff.h"

#define ENTRY_SIZE 12
#define TAG_SUBFILE_TYPE 0x00fe
#define TAG_COMPRESSION 0x0103
#define TAG_ORIENTATION 0x0112
#define OLD_JPEG 6
#define TYPE_LONG 4

guint32
lb_tiff_number (LbSpan tiff, LbSpan within, guint64 offset, int size)
{
  return lb_span_number (within, offset, size,
                         LB_SPAN_AFTER (tiff, "II").data != NULL);
}

static guint64
first_directory (LbSpan tiff)
{
  return lb_tiff_number (tiff, tiff, 4, 4);
}

static LbSpan
find_entry (LbSpan tiff, guint64 directory, guint tag)
{
  const guint64 count = lb_tiff_number (tiff, tiff, directory, 2);

  for (guint64 i = 0; i < count; i++)
    {
      const LbSpan entry =
          lb_span_cut (tiff, directory + 2 + i * ENTRY_SIZE, ENTRY_SIZE);

      if (!entry.data || lb_tiff_number (tiff, entry, 0, 2) == tag)
        return entry;
    }
  return (LbSpan){ 0 };
}

LbSpan
lb_tiff_get_bytes (LbSpan tiff, guint tag)
{
  const LbSpan entry = find_entry (tiff, first_directory (tiff), tag);

  if (!entry.data)
    return entry;
  if (lb_tiff_number (tiff, entry, 4, 4) <= 4)
    return lb_span_cut (entry, 8, lb_tiff_number (tiff, entry, 4, 4));
  return lb_span_cut (tiff, lb_tiff_number (tiff, entry, 8, 4),
                      lb_tiff_number (tiff, entry, 4, 4));
}

/* Of a tag that holds one short or long; 0 if there is no entry. */
static guint32
value_of (LbSpan tiff, LbSpan entry)
{
  const gboolean is_long = lb_tiff_number (tiff, entry, 2, 2) == TYPE_LONG;

  return lb_tiff_number (tiff, entry, 8, is_long ? 4 : 2);
}

int
lb_tiff_get_orientation (LbSpan tiff)
{
  const guint32 value = value_of (
      tiff, find_entry (tiff, first_directory (tiff), TAG_ORIENTATION));

  return value >= 1 && value <= 8 ? value : 1;
}

/* A camera marks its thumbnail only by the old kind of JPEG compression. */
int
lb_tiff_list_pages (LbSpan tiff, gboolean is_thumbnail[LB_TIFF_MAX_PAGES])
{
  guint64 at = first_directory (tiff);
  int n = 0;

  if (!LB_SPAN_AFTER (tiff, "II*\0").data &&
      !LB_SPAN_AFTER (tiff, "MM\0*").data)
    return 0;
  for (; at > 0 && n < LB_TIFF_MAX_PAGES; n++)
    {
      const LbSpan type = find_entry (tiff, at, TAG_SUBFILE_TYPE);
      const guint64 count = lb_tiff_number (tiff, tiff, at, 2);

      is_thumbnail[n] =
          type.data
              ? value_of (tiff, type) % 2 == 1
              : n == 1 &&
                    value_of (tiff, find_entry (tiff, at, TAG_COMPRESSION)) ==
                        OLD_JPEG;
      at = lb_tiff_number (tiff, tiff, at + 2 + count * ENTRY_SIZE, 4);
    }
  return n;
}
