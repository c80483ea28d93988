/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Holds a reference to each buffer of a scene. */
#include "held-scene.h"

typedef struct
{
  /* First, so that a pointer to it is one to the whole. */
  LbScene scene;
  LbDepthMap depth;
} Held;

static void
hold (GeglBuffer *buffer)
{
  if (buffer)
    g_object_ref (buffer);
}

LbScene *
lb_held_scene_new (const LbScene *scene)
{
  Held *held = g_atomic_rc_box_new0 (Held);

  held->scene = *scene;
  if (scene->depth)
    {
      held->depth = *scene->depth;
      held->scene.depth = &held->depth;
    }
  hold (scene->source);
  hold (scene->thumbnail);
  hold (scene->selection);
  hold (held->depth.buffer);
  return &held->scene;
}

LbScene *
lb_held_scene_ref (LbScene *held)
{
  return g_atomic_rc_box_acquire (held);
}

static void
let_go (gpointer data)
{
  Held *held = data;

  g_clear_object (&held->scene.source);
  g_clear_object (&held->scene.thumbnail);
  g_clear_object (&held->scene.selection);
  g_clear_object (&held->depth.buffer);
}

void
lb_held_scene_unref (LbScene *held)
{
  g_atomic_rc_box_release_full (held, let_go);
}
