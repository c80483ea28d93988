/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The stored form of strokes, and their limits. */
#include <math.h>
#include <string.h>

#include "check.h"
#include "render/scene/strokes.h"

#define N_MUTATIONS 20000

/* Version 1, which must always open. */
static const guint8 stored[] = {
  1, 0, 0, 0,                      /* version */
  1, 0, 0, 0,    2, 0, 0,    0,    /* blur, two points */
  0, 0, 0, 0x3e, 0, 0, 0,    0x3f, /* 0.125, 0.5 */
  0, 0, 0, 0x3f, 0, 0, 0x80, 0x3e, /* 0.5, 0.25 */
  0, 0, 0, 0,    0, 0, 0x80, 0x3f, /* 0, 1 */
  3, 0, 0, 0,    1, 0, 0,    0,    /* a thing */
  0, 0, 0, 0x3e, 0, 0, 0,    0,    /* 0.125, 0 */
  0, 0, 0, 0x3f, 0, 0, 0x40, 0x3f, /* 0.5, 0.75 */
};

/* The message, or NULL if the bytes are read and written back the same. */
static char *
refusal_of (const void *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (LbStrokes) strokes = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) again = NULL;

  if (!lb_strokes_decode (bytes, &strokes, &error))
    return strokes ? NULL : g_strdup (error->message);
  again = lb_strokes_encode (strokes);
  if (!g_bytes_equal (again, bytes))
    g_error ("strokes changed on the way");
  return NULL;
}

static void
check_stored_form (void)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (stored, sizeof stored);
  g_autoptr (LbStrokes) strokes = NULL;
  g_autofree char *newer = refusal_of ((guint8[]){ 2, 0, 0, 0, 9 }, 5);
  const LbStroke *blur, *thing;
  int n_accepted = 0;

  lb_strokes_decode (bytes, &strokes, NULL);
  blur = &strokes->earlier->last;
  thing = &strokes->last;
  check (strokes->n_strokes == 2 && blur->kind == LB_STROKE_BLUR &&
             blur->radius == 0.125f && blur->softness == 0.5f &&
             blur->n_points == 2 && blur->points[0].y == 0.25f &&
             blur->points[1].y == 1 && thing->kind == LB_STROKE_THING &&
             thing->points[0].y == 0.75f,
         "version 1 opens");
  check (newer && strstr (newer, "newer"), "a later version is named as such");
  for (size_t size = 0; size <= sizeof stored; size++)
    {
      g_autofree char *refusal = refusal_of (stored, size);

      n_accepted += !refusal;
    }
  check (n_accepted == 3, "of its beginnings, only whole strokes are read");
}

static void
check_damage (void)
{
  uint64_t seed = 1;
  int n_refused = 0;

  for (int i = 0; i < N_MUTATIONS; i++)
    {
      guint8 bytes[sizeof stored];
      g_autofree char *refusal = NULL;

      memcpy (bytes, stored, sizeof stored);
      for (int j = 0; j <= i % 3; j++)
        bytes[check_random_int (&seed, 0, sizeof stored - 1)] =
            check_random_int (&seed, 0, G_MAXUINT8);
      refusal = refusal_of (bytes, sizeof bytes);
      n_refused += refusal != NULL;
    }
  check (n_refused > N_MUTATIONS / 4 && n_refused < N_MUTATIONS,
         "damaged bytes are refused, or read exactly: %d refused", n_refused);
}

static void
check_ranges (void)
{
  const LbStrokePoint good = { 0, 1 }, far = { 1.6f, 0 }, none = { 0, NAN };
  const LbStroke bad[] = {
    { 0, 0, 0, 1, &good },      { 0, NAN, 0, 1, &good },
    { 0, 0.6f, 0, 1, &good },   { 0, 0.1f, 1.1f, 1, &good },
    { 0, 0.1f, NAN, 1, &good }, { 0, 0.1f, 0, 0, &good },
    { 0, 0.1f, 0, 1, &far },    { 0, 0.1f, 0, 1, &none },
  };

  for (size_t i = 0; i < G_N_ELEMENTS (bad); i++)
    check (!lb_strokes_append (NULL, &bad[i]), "bad stroke %zu is refused", i);
}

static int
count_until_full (int n_points, float swing)
{
  g_autofree LbStrokePoint *points = g_new0 (LbStrokePoint, n_points);
  const LbStroke stroke = { LB_STROKE_SHARP, 0.1f, 0, n_points, points };
  g_autoptr (LbStrokes) strokes = NULL;
  LbStrokes *longer;

  for (int i = 1; i < n_points; i += 2)
    points[i].x = swing;
  while ((longer = lb_strokes_append (strokes, &stroke)))
    {
      lb_strokes_unref (strokes);
      strokes = longer;
    }
  return strokes ? strokes->n_strokes : 0;
}

int
main (void)
{
  check_stored_form ();
  check_damage ();
  check_ranges ();
  check (count_until_full (1, 0) == LB_MAX_STROKES &&
             count_until_full (1000, 0) == LB_MAX_STROKE_POINTS / 1000 &&
             count_until_full (101, 1) == LB_MAX_STROKE_LENGTH / 100,
         "strokes, points and length each have a limit");
  return check_finish ();
}
