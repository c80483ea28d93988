/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Joins extended XMP.  Each segment holds a GUID, the packet's length and the
 * piece's offset, and they may come in any order. */
#include "xmp-extension.h"

#include "i18n.h"
#include "refusals.h"
#include "span.h"

#define GUID_SIZE 32

typedef struct
{
  guint32 total;
  guint32 offset;
  LbSpan text;
} Piece;

static int
compare_offsets (gconstpointer a, gconstpointer b)
{
  const Piece *first = a, *second = b;

  return (first->offset > second->offset) - (first->offset < second->offset);
}

/* In order.  NULL stands for the first segment's GUID. */
static GArray *
list_pieces (const GArray *segments, const char *guid)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));

  for (guint i = 0; i < segments->len; i++)
    {
      const LbSpan segment = g_array_index (segments, LbSpan, i);
      const Piece piece = { lb_span_big_endian (segment, GUID_SIZE, 4),
                            lb_span_big_endian (segment, GUID_SIZE + 4, 4),
                            lb_span_from (segment, GUID_SIZE + 8) };

      if (!piece.text.data)
        continue;
      if (!guid)
        guid = (const char *)segment.data;
      if (g_ascii_strncasecmp ((const char *)segment.data, guid, GUID_SIZE) ==
          0)
        g_array_append_val (pieces, piece);
    }
  g_array_sort (pieces, compare_offsets);
  return pieces;
}

GBytes *
lb_xmp_join_extension (const GArray *segments, const char *guid, GError **error)
{
  const guint32 limit = LB_PHOTO_MAX_XMP_MB << 20;
  g_autoptr (GArray) named = list_pieces (segments, guid);
  g_autoptr (GArray) pieces =
      named->len ? g_array_ref (named) : list_pieces (segments, NULL);
  const guint32 total =
      pieces->len ? g_array_index (pieces, Piece, 0).total : 0;
  GByteArray *packet = g_byte_array_new ();

  for (guint i = 0; i < pieces->len; i++)
    {
      const Piece *piece = &g_array_index (pieces, Piece, i);

      if (piece->offset == packet->len && packet->len < total)
        g_byte_array_append (packet, piece->text.data, piece->text.size);
      if (total > limit)
        break;
    }
  if (total > limit)
    g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_TOO_LARGE,
                 _ ("The file's XMP metadata is too large: the limit is "
                    "%d MB."),
                 LB_PHOTO_MAX_XMP_MB);
  else if (packet->len != total)
    lb_refuse_damaged (error, _ ("Its XMP metadata is not of the length that "
                                 "it states."));
  return g_byte_array_free_to_bytes (packet);
}
