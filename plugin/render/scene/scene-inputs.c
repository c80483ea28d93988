/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Holds a scene's inputs and their revisions. */
#include <string.h>

#include "scene-inputs.h"

LbScene *
lb_scene_new (void)
{
  LbScene *scene = g_new0 (LbScene, 1);

  scene->results = lb_result_cache_new ();
  return scene;
}

LbScene *
lb_scene_copy (const LbScene *scene)
{
  GeglBuffer *buffers[] = { scene->picture, scene->selection,
                            scene->depth.buffer, scene->subject.buffer };
  LbScene *copy = g_new (LbScene, 1);

  *copy = *scene;
  for (size_t i = 0; i < G_N_ELEMENTS (buffers); i++)
    if (buffers[i])
      g_object_ref (buffers[i]);
  lb_strokes_ref (copy->strokes);
  lb_result_cache_ref (copy->results);
  return copy;
}

void
lb_scene_free (LbScene *scene)
{
  g_clear_object (&scene->picture);
  g_clear_object (&scene->selection);
  g_clear_object (&scene->depth.buffer);
  g_clear_object (&scene->subject.buffer);
  lb_strokes_unref (scene->strokes);
  lb_result_cache_unref (scene->results);
  g_free (scene);
}

gboolean
lb_scene_equal (const LbScene *a, const LbScene *b)
{
  return memcmp (&a->revisions, &b->revisions, sizeof a->revisions) == 0 &&
         gegl_rectangle_equal (&a->selected, &b->selected) &&
         gegl_rectangle_equal (&a->focus_region, &b->focus_region);
}

/* All absent inputs are alike. */
static LbRevision
set_buffer (GeglBuffer **place, GeglBuffer *buffer, LbRevision revision)
{
  g_set_object (place, buffer);
  if (!buffer)
    return 0;
  return revision == LB_NEW_REVISION ? lb_revision_new () : revision;
}

static GeglRectangle
rect_or_empty (const GeglRectangle *rect)
{
  return rect ? *rect : (GeglRectangle){ 0 };
}

void
lb_scene_set_picture (LbScene *scene, GeglBuffer *picture,
                      const GeglRectangle *bounds, LbRevision revision)
{
  scene->revisions.picture = set_buffer (&scene->picture, picture, revision);
  scene->bounds = rect_or_empty (bounds);
}

void
lb_scene_set_selection (LbScene *scene, GeglBuffer *selection,
                        const GeglRectangle *selected, LbRevision revision)
{
  scene->revisions.selection =
      set_buffer (&scene->selection, selection, revision);
  scene->selected = rect_or_empty (selected);
}

static LbRevision
set_map (LbPlacedMap *place, const LbPlacedMap *map, LbRevision revision)
{
  const LbPlacedMap given = map && map->buffer ? *map : (LbPlacedMap){ 0 };

  revision = set_buffer (&place->buffer, given.buffer, revision);
  *place = given;
  return revision;
}

void
lb_scene_set_depth (LbScene *scene, const LbPlacedMap *map, LbRevision revision)
{
  scene->revisions.depth = set_map (&scene->depth, map, revision);
}

void
lb_scene_set_subject (LbScene *scene, const LbPlacedMap *matte,
                      LbRevision revision)
{
  scene->revisions.subject = set_map (&scene->subject, matte, revision);
}

void
lb_scene_set_focus_region (LbScene *scene, const GeglRectangle *region)
{
  scene->focus_region = rect_or_empty (region);
}

void
lb_scene_set_strokes (LbScene *scene, LbStrokes *strokes)
{
  lb_strokes_ref (strokes);
  lb_strokes_unref (scene->strokes);
  scene->strokes = strokes;
  scene->revisions.strokes = strokes ? strokes->revision : 0;
}
