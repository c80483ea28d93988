/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds tags in the first directory of a TIFF structure. */
#include "tiff.h"

#define ENTRY_SIZE 12
#define TAG_ORIENTATION 0x0112
#define TYPE_LONG 4

guint32
lb_tiff_number (LbSpan tiff, LbSpan within, guint64 offset, int size)
{
  return lb_span_number (within, offset, size,
                         LB_SPAN_AFTER (tiff, "II").data != NULL);
}

static LbSpan
find_entry (LbSpan tiff, guint tag)
{
  const guint64 directory = lb_tiff_number (tiff, tiff, 4, 4);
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
  const LbSpan entry = find_entry (tiff, tag);

  if (!entry.data)
    return entry;
  return lb_span_cut (tiff, lb_tiff_number (tiff, entry, 8, 4),
                      lb_tiff_number (tiff, entry, 4, 4));
}

int
lb_tiff_get_orientation (LbSpan tiff)
{
  const LbSpan entry = find_entry (tiff, TAG_ORIENTATION);
  const gboolean is_long = lb_tiff_number (tiff, entry, 2, 2) == TYPE_LONG;
  const guint32 value = lb_tiff_number (tiff, entry, 8, is_long ? 4 : 2);

  return value >= 1 && value <= 8 ? value : 1;
}
