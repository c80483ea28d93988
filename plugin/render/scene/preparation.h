/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One pass of a scene through its stages.  Each stage replaces part of a render
 * job, and the key that spells out what that part was made from. */
#pragma once

#include "scene-inputs.h"
#include "stroke-mask.h"

typedef struct
{
  const LbScene *scene;
  /* Those in force so far. */
  LbSettings *settings;
  LbRenderJob *job;
  /* Nothing changes outside this. */
  GeglRectangle area;
  /* NULL unless there is a map, and a setting or a stroke asks for a thing. */
  const LbAutoFocus *things;
  /* Of the strokes painted so far. */
  const LbStrokeMask *mask;
  struct
  {
    const char *picture;
    const char *selection;
    const char *depth;
    const char *subject;
    const char *things;
    const char *mask;
  } keys;
  /* Gets a reference to the result of each stage. */
  GPtrArray *results;

  /* If so, a stage that is not done already fails, with no error. */
  gboolean only_peeks;
  LbProgressFunc progress;
  gpointer progress_data;

  /*< private >*/
  GPtrArray *texts;
  double done;
} LbPreparation;

/* Points the job's progress at the preparation, until it is ended. */
void lb_preparation_begin (LbPreparation *work);
void lb_preparation_end (LbPreparation *work);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbPreparation, lb_preparation_end)

/* Lasts until the end. */
const char *lb_preparation_key (LbPreparation *work, const char *format, ...)
    G_GNUC_PRINTF (2, 3);
const char *lb_preparation_rect_key (LbPreparation *work,
                                     const GeglRectangle *rect);

/* The stage's value.  Its function gets the preparation. */
gpointer lb_preparation_run (LbPreparation *work, const LbStage *stage,
                             const char *key, GError **error);
