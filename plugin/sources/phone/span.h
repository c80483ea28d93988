/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Borrowed bytes, and reads that cannot leave them. */
#pragma once

#include <glib.h>
#include <string.h>

typedef struct
{
  /* NULL for no span at all. */
  const guint8 *data;
  gsize size;
} LbSpan;

static inline LbSpan
lb_span_of (GBytes *bytes)
{
  return (LbSpan){ g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes) };
}

/* No span unless all of it lies within. */
static inline LbSpan
lb_span_cut (LbSpan span, guint64 offset, guint64 size)
{
  if (!span.data || offset > span.size || size > span.size - offset)
    return (LbSpan){ 0 };
  return (LbSpan){ span.data + offset, size };
}

static inline LbSpan
lb_span_from (LbSpan span, guint64 offset)
{
  return lb_span_cut (span, offset, span.size - MIN (offset, span.size));
}

/* What follows the prefix; no span if it begins otherwise. */
static inline LbSpan
lb_span_after (LbSpan span, const char *prefix, gsize size)
{
  if (!span.data || span.size < size || memcmp (span.data, prefix, size) != 0)
    return (LbSpan){ 0 };
  return lb_span_from (span, size);
}

#define LB_SPAN_AFTER(span, literal)                                           \
  lb_span_after (span, literal, sizeof (literal) - 1)

/* From where the text first occurs; no span if it does not. */
static inline LbSpan
lb_span_find (LbSpan span, const char *text, gsize size)
{
  while (span.size > 0 && !lb_span_after (span, text, size).data)
    {
      const guint8 *next = memchr (span.data + 1, text[0], span.size - 1);

      span = lb_span_from (span, next ? (gsize)(next - span.data) : span.size);
    }
  return span.size > 0 ? span : (LbSpan){ 0 };
}

#define LB_SPAN_FIND(span, literal)                                            \
  lb_span_find (span, literal, sizeof (literal) - 1)

/* An unsigned number of up to four bytes; 0 beyond the end. */
static inline guint32
lb_span_number (LbSpan span, guint64 offset, int size, gboolean little_endian)
{
  const LbSpan bytes = lb_span_cut (span, offset, size);
  guint32 number = 0;

  for (int i = 0; bytes.data && i < size; i++)
    number = number << 8 | bytes.data[little_endian ? size - 1 - i : i];
  return number;
}

static inline guint32
lb_span_big_endian (LbSpan span, guint64 offset, int size)
{
  return lb_span_number (span, offset, size, FALSE);
}
