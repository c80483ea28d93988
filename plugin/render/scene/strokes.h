/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the user painted on the preview, in order, and its stored form. */
#pragma once

#include "revision.h"

#define LB_MAX_STROKES 2000
/* In all strokes together. */
#define LB_MAX_STROKE_POINTS 100000
/* Likewise, in sides of the layer. */
#define LB_MAX_STROKE_LENGTH 2000
/* How far outside the layer a point may lie, and the largest radius. */
#define LB_STROKE_REACH 0.5f

/* These numbers are stored: append only. */
typedef enum
{
  LB_STROKE_SHARP,
  LB_STROKE_BLUR,
  /* Takes away earlier strokes. */
  LB_STROKE_ERASE,
  /* One point: the whole of the thing there stays sharp. */
  LB_STROKE_THING,
  LB_N_STROKE_KINDS
} LbStrokeKind;

/* In 0..1 of the layer. */
typedef struct
{
  float x;
  float y;
} LbStrokePoint;

typedef struct
{
  LbStrokeKind kind;
  /* Where it is at half strength, in the layer's shorter sides. */
  float radius;
  /* From 0, a hard edge, to 1, a fade from the middle to twice the radius. */
  float softness;
  /* At least one. */
  int n_points;
  const LbStrokePoint *points;
} LbStroke;

/* A list that never changes, for any thread.  NULL is the empty list. */
typedef struct LbStrokes LbStrokes;

struct LbStrokes
{
  LbStroke last;
  LbStrokes *earlier;
  /* Of the whole list. */
  LbRevision revision;
  int n_strokes;
  int n_points;
  double length;
};

/* A new list with a copy of the stroke at its end.  NULL if a number is out of
 * range, or the list would pass the limits. */
LbStrokes *lb_strokes_append (LbStrokes *strokes, const LbStroke *stroke);

LbStrokes *lb_strokes_ref (LbStrokes *strokes);
void lb_strokes_unref (LbStrokes *strokes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbStrokes, lb_strokes_unref)

gboolean lb_strokes_have (const LbStrokes *strokes, LbStrokeKind kind);

/* The const LbStroke pointers, first to last.  Free only the array. */
GPtrArray *lb_strokes_list (const LbStrokes *strokes);

/* Under a megabyte, and no bytes for the empty list. */
GBytes *lb_strokes_encode (const LbStrokes *strokes);

/* Safe on any bytes.  On failure `strokes` gets the empty list. */
gboolean lb_strokes_decode (GBytes *bytes, LbStrokes **strokes, GError **error);
