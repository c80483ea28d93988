/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Walks the headers: lists of attributes, each a name, a type, a size and a
 * value. */
#include "exr-header.h"

#define MAGIC "v/1\1"
#define FLAG_TILED 0x200
#define FLAG_MULTIPART 0x1000
#define MAX_PARTS 256
#define MAX_CHANNELS 1024
#define MAX_NAME 255
/* What follows a channel's name. */
#define CHANNEL_SIZE 16

typedef struct
{
  LbExrDepth depth;
  LbSpan name;
  LbSpan channels;
  gboolean is_tiled;
  gboolean is_deep;
} Part;

/* Renderers' names for depth, from the worst guess to the best. */
typedef enum
{
  NOT_DEPTH,
  ONLY_CHANNEL, /* such as V */
  MIST,
  IN_DEPTH_LAYER, /* WorldDepth.R, Denoising Depth.Z */
  LONE_Z,
  DEPTH_Z /* ViewLayer.Depth.Z */
} Rank;

static gint64
number (LbSpan span, guint64 offset)
{
  return (gint32)lb_span_number (span, offset, 4, TRUE);
}

/* Moves the span past it.  NULL at the empty name that ends a list. */
static const char *
take_name (LbSpan *span)
{
  const char *name = (const char *)span->data;
  const char *end =
      span->size ? memchr (name, 0, MIN (span->size, MAX_NAME + 1)) : NULL;

  *span = end ? lb_span_from (*span, end - name + 1) : (LbSpan){ 0 };
  return end && end > name ? name : NULL;
}

static const char *
take_channel (LbSpan *list)
{
  const char *name = take_name (list);

  *list = lb_span_from (*list, CHANNEL_SIZE);
  return name;
}

static void
note_attribute (Part *part, const char *name, LbSpan value)
{
  const LbExrWindow window = { number (value, 0), number (value, 4),
                               number (value, 8), number (value, 12) };

  if (g_str_equal (name, "channels"))
    part->channels = value;
  else if (g_str_equal (name, "dataWindow"))
    part->depth.data = window;
  else if (g_str_equal (name, "displayWindow"))
    part->depth.display = window;
  else if (g_str_equal (name, "name"))
    part->name = value;
  else if (g_str_equal (name, "type"))
    {
      part->is_tiled = LB_SPAN_AFTER (value, "tiled").data != NULL;
      part->is_deep = LB_SPAN_AFTER (value, "deep").data != NULL;
    }
  else if (g_str_equal (name, "tiles"))
    {
      part->depth.tile_width = window.left;
      part->depth.tile_height = window.top;
    }
}

static gboolean
take_header (LbSpan *rest, Part *part)
{
  for (const char *name; (name = take_name (rest));)
    {
      LbSpan value;

      take_name (rest);
      value = lb_span_cut (*rest, 4, number (*rest, 0));
      if (!value.data)
        return FALSE;
      note_attribute (part, name, value);
      *rest = lb_span_from (*rest, 4 + value.size);
    }
  if (!part->is_tiled)
    part->depth.tile_width = part->depth.tile_height = 0;
  return part->channels.data != NULL;
}

/* Channels are sorted, so a vector's Z comes after its Y.  `name` is the part's
 * and the channel's, in lower case. */
static Rank
rank_channel (const char *name, const char *channel, const char *previous,
              gboolean is_alone)
{
  const gsize stem = strlen (channel) - 1;
  const gboolean is_vector = previous && strlen (previous) == stem + 1 &&
                             strncmp (previous, channel, stem) == 0 &&
                             g_ascii_tolower (previous[stem]) == 'y' &&
                             stem > 0;

  if (g_str_has_suffix (name, ".a"))
    return NOT_DEPTH;
  if (g_str_has_suffix (name, ".mist.z"))
    return MIST;
  if (g_str_has_suffix (name, ".depth.z"))
    return DEPTH_Z;
  if (strstr (name, "depth") || strstr (name, ".z."))
    return IN_DEPTH_LAYER;
  if (g_str_has_suffix (name, ".z") && !is_vector)
    return LONE_Z;
  return is_alone && !g_str_equal (channel, "Y") ? ONLY_CHANNEL : NOT_DEPTH;
}

static Rank
find_channel (Part *part, gboolean is_only_part)
{
  g_autofree char *layer = g_strndup ((const char *)part->name.data,
                                      MIN (part->name.size, MAX_NAME));
  LbSpan list = part->channels;
  const char *channel = take_channel (&list), *previous = NULL;
  Rank best = NOT_DEPTH;

  for (int i = 0; channel && !part->is_deep && i < MAX_CHANNELS; i++)
    {
      const char *next = take_channel (&list);
      g_autofree char *joined = g_strconcat (
          ".", layer && !is_only_part ? layer : "", ".", channel, NULL);
      g_autofree char *name = g_ascii_strdown (joined, -1);
      const Rank rank = rank_channel (name, channel, previous,
                                      is_only_part && !previous && !next);

      /* Of a layer's B, G and R, the last is the one that is always filled. */
      if (rank > best || (rank == best && rank == IN_DEPTH_LAYER &&
                          g_str_has_suffix (name, ".r")))
        {
          best = rank;
          part->depth.channel = channel;
        }
      previous = channel;
      channel = next;
    }
  return best;
}

gboolean
lb_exr_find_depth (LbSpan bytes, LbExrDepth *depth)
{
  const gint64 flags = number (bytes, 4);
  const int max_parts = flags & FLAG_MULTIPART ? MAX_PARTS : 1;
  LbSpan rest = lb_span_from (LB_SPAN_AFTER (bytes, MAGIC), 4);
  Rank best = NOT_DEPTH;

  for (int i = 0; i < max_parts; i++)
    {
      Part part = { .depth.part = i, .is_tiled = (flags & FLAG_TILED) != 0 };
      Rank rank;

      if (!take_header (&rest, &part))
        break;
      rank = find_channel (&part, max_parts == 1);
      if (rank > best)
        {
          best = rank;
          *depth = part.depth;
          depth->kind = rank >= LONE_Z ? LB_MAP_DISTANCES : LB_MAP_NUMBERS;
        }
    }
  return best != NOT_DEPTH;
}
