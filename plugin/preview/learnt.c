/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Hangs what was learnt on the scene's buffers, as their data. */
#include "learnt.h"

#include <stdatomic.h>

#include "render/matte/outlines.h"

typedef struct
{
  /* On a source. */
  LbAnalysisCache *analysis;
  atomic_bool has_recovery;
  atomic_bool has_grain;

  /* On a depth map, or else on a selection. */
  GMutex mutex;
  /* By `invert-depth`, the only setting that they depend on. */
  LbOutlines *_Atomic outlines[2];
} Learnt;

static void
learnt_free (gpointer data)
{
  Learnt *learnt = data;

  lb_analysis_cache_free (learnt->analysis);
  for (size_t i = 0; i < G_N_ELEMENTS (learnt->outlines); i++)
    if (learnt->outlines[i])
      lb_outlines_free (learnt->outlines[i]);
  g_mutex_clear (&learnt->mutex);
  g_free (learnt);
}

static Learnt *
learnt_from (GeglBuffer *buffer)
{
  static GMutex mutex;
  Learnt *learnt;

  g_mutex_lock (&mutex);
  learnt = g_object_get_data (G_OBJECT (buffer), "lb-learnt");
  if (!learnt)
    {
      learnt = g_new0 (Learnt, 1);
      learnt->analysis = lb_analysis_cache_new ();
      g_mutex_init (&learnt->mutex);
      g_object_set_data_full (G_OBJECT (buffer), "lb-learnt", learnt,
                              learnt_free);
    }
  g_mutex_unlock (&mutex);
  return learnt;
}

/* NULL if no outlines are called for. */
static Learnt *
outlines_keeper (const LbScene *scene, const LbSettings *settings)
{
  GeglBuffer *buffer = scene->depth ? scene->depth->buffer : scene->selection;

  return buffer && settings->refine_edges && settings->radius > 0
             ? learnt_from (buffer)
             : NULL;
}

LbAnalysisCache *
lb_scene_get_analysis (const LbScene *scene)
{
  return learnt_from (scene->source)->analysis;
}

gboolean
lb_scene_add_outlines (const LbScene *scene, LbRenderJob *job, GError **error)
{
  Learnt *learnt = outlines_keeper (scene, job->settings);
  const int side = job->settings->invert_depth != 0;

  if (!learnt)
    return TRUE;
  g_mutex_lock (&learnt->mutex);
  if (!learnt->outlines[side])
    learnt->outlines[side] = lb_outlines_new (job, error);
  g_mutex_unlock (&learnt->mutex);
  job->outlines = learnt->outlines[side];
  return job->outlines != NULL;
}

void
lb_scene_note_analysis (const LbScene *scene, const LbSettings *settings)
{
  Learnt *learnt = learnt_from (scene->source);

  if (settings->radius > 0 && settings->highlight_recovery > 0)
    learnt->has_recovery = true;
  if (settings->radius > 0 && settings->grain > 0)
    learnt->has_grain = true;
}

gboolean
lb_scene_has_more_to_learn (const LbScene *scene, const LbSettings *settings)
{
  const Learnt *source = learnt_from (scene->source);
  const Learnt *keeper = outlines_keeper (scene, settings);

  return settings->radius > 0 &&
         ((settings->highlight_recovery > 0 && !source->has_recovery) ||
          (settings->grain > 0 && !source->has_grain) ||
          (keeper && !keeper->outlines[settings->invert_depth != 0]));
}
