/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lists of strokes that share their beginnings, so that undo costs nothing.
 *
 * The stored form is 32-bit little-endian words: the version, and then for each
 * stroke its kind, its number of points, and as floats its radius, its softness
 * and each point's x and y. */
#include "strokes.h"

#include <math.h>
#include <string.h>

#include "error.h"
#include "i18n.h"

#define VERSION 1
#define WORD_SIZE sizeof (guint32)
#define HEAD_WORDS 4

typedef union
{
  guint32 count;
  float number;
} Word;

static gboolean
is_within_reach (float coordinate)
{
  return fabsf (coordinate - 0.5f) <= 0.5f + LB_STROKE_REACH;
}

static gboolean
is_valid (const LbStroke *stroke)
{
  for (int i = 0; i < stroke->n_points; i++)
    if (!is_within_reach (stroke->points[i].x) ||
        !is_within_reach (stroke->points[i].y))
      return FALSE;
  return stroke->n_points > 0 && stroke->radius > 0 &&
         stroke->radius <= LB_STROKE_REACH && stroke->softness >= 0 &&
         stroke->softness <= 1;
}

static double
length_of (const LbStroke *stroke)
{
  double length = 0;

  for (int i = 1; i < stroke->n_points; i++)
    length += hypotf (stroke->points[i].x - stroke->points[i - 1].x,
                      stroke->points[i].y - stroke->points[i - 1].y);
  return length;
}

LbStrokes *
lb_strokes_append (LbStrokes *strokes, const LbStroke *stroke)
{
  const int n_strokes = (strokes ? strokes->n_strokes : 0) + 1;
  const int n_points = (strokes ? strokes->n_points : 0) + stroke->n_points;
  const double length = (strokes ? strokes->length : 0) + length_of (stroke);
  const size_t size = stroke->n_points * sizeof *stroke->points;
  LbStrokes *list;

  if (n_strokes > LB_MAX_STROKES || n_points > LB_MAX_STROKE_POINTS ||
      length > LB_MAX_STROKE_LENGTH || !is_valid (stroke))
    return NULL;
  list = g_atomic_rc_box_alloc (sizeof *list + size);
  *list = (LbStrokes){
    *stroke, lb_strokes_ref (strokes), lb_revision_new (), n_strokes, n_points,
    length
  };
  list->last.points = memcpy (list + 1, stroke->points, size);
  return list;
}

LbStrokes *
lb_strokes_ref (LbStrokes *strokes)
{
  return strokes ? g_atomic_rc_box_acquire (strokes) : NULL;
}

static void
clear_strokes (gpointer data)
{
  lb_strokes_unref (((LbStrokes *)data)->earlier);
}

void
lb_strokes_unref (LbStrokes *strokes)
{
  if (strokes)
    g_atomic_rc_box_release_full (strokes, clear_strokes);
}

gboolean
lb_strokes_have (const LbStrokes *strokes, LbStrokeKind kind)
{
  while (strokes && strokes->last.kind != kind)
    strokes = strokes->earlier;
  return strokes != NULL;
}

GPtrArray *
lb_strokes_list (const LbStrokes *strokes)
{
  GPtrArray *list = g_ptr_array_new ();

  g_ptr_array_set_size (list, strokes ? strokes->n_strokes : 0);
  for (; strokes; strokes = strokes->earlier)
    list->pdata[strokes->n_strokes - 1] = (gpointer)&strokes->last;
  return list;
}

static void
write_word (GByteArray *bytes, Word word)
{
  const guint32 stored = GUINT32_TO_LE (word.count);

  g_byte_array_append (bytes, (const guint8 *)&stored, WORD_SIZE);
}

GBytes *
lb_strokes_encode (const LbStrokes *strokes)
{
  g_autoptr (GPtrArray) list = lb_strokes_list (strokes);
  GByteArray *bytes = g_byte_array_new ();

  if (strokes)
    write_word (bytes, (Word){ VERSION });
  for (guint i = 0; i < list->len; i++)
    {
      const LbStroke *stroke = list->pdata[i];

      write_word (bytes, (Word){ stroke->kind });
      write_word (bytes, (Word){ stroke->n_points });
      write_word (bytes, (Word){ .number = stroke->radius });
      write_word (bytes, (Word){ .number = stroke->softness });
      for (int j = 0; j < stroke->n_points; j++)
        {
          write_word (bytes, (Word){ .number = stroke->points[j].x });
          write_word (bytes, (Word){ .number = stroke->points[j].y });
        }
    }
  return g_byte_array_free_to_bytes (bytes);
}

static Word
read_word (const guint8 **next)
{
  guint32 stored;

  memcpy (&stored, *next, WORD_SIZE);
  *next += WORD_SIZE;
  return (Word){ GUINT32_FROM_LE (stored) };
}

/* NULL if it is cut short or out of range. */
static LbStrokes *
append_stored (LbStrokes *strokes, const guint8 **next, const guint8 *end)
{
  const size_t n_words = (end - *next) / WORD_SIZE;
  LbStrokePoint *points;
  guint32 kind, n_points;
  LbStroke stroke;

  if (n_words < HEAD_WORDS)
    return NULL;
  kind = read_word (next).count;
  n_points = read_word (next).count;
  if (kind >= LB_N_STROKE_KINDS ||
      n_points > MIN ((n_words - HEAD_WORDS) / 2, LB_MAX_STROKE_POINTS))
    return NULL;
  points = g_new (LbStrokePoint, n_points);
  stroke = (LbStroke){ kind, .n_points = n_points, .points = points };
  stroke.radius = read_word (next).number;
  stroke.softness = read_word (next).number;
  for (guint32 i = 0; i < n_points; i++)
    {
      points[i].x = read_word (next).number;
      points[i].y = read_word (next).number;
    }
  strokes = lb_strokes_append (strokes, &stroke);
  g_free (points);
  return strokes;
}

gboolean
lb_strokes_decode (GBytes *bytes, LbStrokes **strokes, GError **error)
{
  gsize size;
  const guint8 *next = g_bytes_get_data (bytes, &size);
  const guint8 *end;
  guint32 version;

  *strokes = NULL;
  if (size == 0)
    return TRUE;
  end = next + size;
  version = size >= WORD_SIZE ? read_word (&next).count : 0;
  while (version == VERSION && next < end)
    {
      g_autoptr (LbStrokes) earlier = *strokes;

      *strokes = append_stored (earlier, &next, end);
      if (!*strokes)
        break;
    }
  if (!*strokes)
    g_set_error_literal (error, LB_ERROR, LB_ERROR_SETTINGS,
                         version > VERSION
                             ? _ ("The brush strokes were saved by a newer "
                                  "version of Lens Blur. Update the plug-in.")
                             : _ ("The saved brush strokes are damaged."));
  return *strokes != NULL;
}
