/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A picture, all that says what stays sharp in it, and all that is worked out
 * from the whole of those.  Set the inputs, prepare for some settings, and
 * render areas.  A change redoes only what depends on it. */
#pragma once

#include "render/render.h"
#include "revision.h"
#include "strokes.h"

/* One thread at a time may use a scene: give the others copies. */
typedef struct LbScene LbScene;

LbScene *lb_scene_new (void);

/* Cheap.  The copy has inputs of its own, and shares the results with the
 * original: none is worked out twice, even by two threads at once. */
LbScene *lb_scene_copy (const LbScene *scene);
void lb_scene_free (LbScene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbScene, lb_scene_free)

/* Whether all their inputs are at the same revisions. */
gboolean lb_scene_equal (const LbScene *a, const LbScene *b);

/* The setters take references, and NULL for none.  Everything is in the
 * picture's coordinates.  Pass LB_NEW_REVISION, unless the same pixels come
 * again and again in different buffers, as they do to an operation. */
void lb_scene_set_picture (LbScene *scene, GeglBuffer *picture,
                           const GeglRectangle *bounds, LbRevision revision);
/* Nothing is selected outside `selected`, which may be empty. */
void lb_scene_set_selection (LbScene *scene, GeglBuffer *selection,
                             const GeglRectangle *selected,
                             LbRevision revision);
/* A map with no buffer is none.  Its encoding, stretch and progress are not
 * read: they come with lb_scene_prepare(). */
void lb_scene_set_depth (LbScene *scene, const LbPlacedMap *map,
                         LbRevision revision);
void lb_scene_set_subject (LbScene *scene, const LbPlacedMap *matte,
                           LbRevision revision);
/* Where the camera focused. */
void lb_scene_set_focus_region (LbScene *scene, const GeglRectangle *region);
void lb_scene_set_strokes (LbScene *scene, LbStrokes *strokes);

#define LB_MAX_WARNINGS 2

/* A scene as it was prepared.  It never changes, outlives the scene, and serves
 * any number of threads. */
typedef struct
{
  /* Those in force: `focus` and `focus-range` are what a point or automatic
   * focus made them. */
  LbSettings settings;
  /* Fitted to the picture, before any stroke; or NULL.  They have readings. */
  const LbDepthMap *depth;
  const LbSubject *subject;
  /* Translated plain text that is never freed, up to a NULL. */
  const char *warnings[LB_MAX_WARNINGS + 1];
  /* Nothing changes outside this, which may be empty. */
  GeglRectangle area;
  /* The selection in force, if refining, inverting or strokes made it another
   * than the one given.  A render is then blended through it already. */
  GeglBuffer *selection;
  /* What the renderer gets, but for the output. */
  const LbRenderJob *job;
} LbPrepared;

/* Needs a picture.  Fails on bad settings or maps, lack of memory or
 * cancellation; what was finished by then is kept. */
LbPrepared *lb_scene_prepare (const LbScene *scene, const LbSettings *settings,
                              LbProgressFunc progress, gpointer progress_data,
                              GError **error);

/* The same at once, or NULL if any work remains to be done. */
LbPrepared *lb_scene_peek (const LbScene *scene, const LbSettings *settings);

void lb_prepared_free (LbPrepared *prepared);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbPrepared, lb_prepared_free)

/* Members that are not needed stay zero. */
typedef struct
{
  /* Any format; not the picture. */
  GeglBuffer *destination;
  /* All of it is written.  The pixels do not depend on it. */
  GeglRectangle area;
  /* For a caller that will not blend through the given selection as GIMP does.
   */
  gboolean blends;
  /* See LbJob. */
  gboolean is_draft;

  LbProgressFunc progress;
  gpointer progress_data;
} LbOutput;

/* On failure the destination is partly written. */
gboolean lb_prepared_render (const LbPrepared *prepared, const LbOutput *output,
                             GError **error);
