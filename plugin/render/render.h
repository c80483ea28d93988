/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blurs one GeglBuffer into another, on every thread that
 * GEGL's configuration allows, in bounded memory. */
#pragma once

#include <gegl.h>

#include "render/depth/depth-map.h"
#include "render/matte/outlines.h"
#include "render/matte/subject.h"
#include "settings/settings.h"
#include "workers.h"

/* Everything is in the source's coordinates.  Unused members stay zero. */
typedef struct
{
  const LbSettings *settings;

  /* Any format; it is blurred in linear light in its own colour space. */
  GeglBuffer *source;
  /* The layer: the `edges` setting says what lies outside it. */
  GeglRectangle bounds;

  /* Read as "Y float".  With `selection-only`, how much each pixel may add to
   * the blur.  Blending the result through it is left to the caller, unless
   * lb_render_needs_outlines(): then the result is blended already. */
  GeglBuffer *selection;
  const LbDepthMap *depth;
  /* Without a map it stays sharp, in front of all else.  With one it gives the
   * map its outline, and is as sharp as its depth makes it. */
  const LbSubject *subject;
  /* See lb_analyze_layer(). */
  LbAnalysis *analysis;
  /* From lb_render_prepare().  If it needs them and has none that suit,
   * lb_render() makes its own each time. */
  const LbOutlines *outlines;
  /* See LbJob. */
  gboolean is_draft;

  /* Any format; not the source. */
  GeglBuffer *destination;
  /* What to write, within bounds.  The pixels do not depend on it. */
  GeglRectangle area;

  LbProgressFunc progress;
  gpointer progress_data;
} LbRenderJob;

/* Fails on bad settings, lack of memory or cancellation, and then leaves the
 * destination partly written. */
gboolean lb_render (const LbRenderJob *job, GError **error);

/* Whether the job has a subject, or a map or selection to refine. */
gboolean lb_render_needs_outlines (const LbRenderJob *job);

/* The outlines of the job's source, bounds, selection, depth and subject, for
 * the caller to keep while those stay as they are.  Takes no destination. */
LbOutlines *lb_render_prepare (const LbRenderJob *job, GError **error);

/* Only adds to job->analysis what the settings need; takes no destination. */
gboolean lb_render_analyze (const LbRenderJob *job, GError **error);

/* All but the shape of the discs, which has to be parsed. */
LbOptics lb_render_optics (const LbSettings *settings);

/* See lb_optics_margin() and lb_optics_need_analysis(). */
int lb_render_margin (const LbSettings *settings);
gboolean lb_render_needs_analysis (const LbSettings *settings);

/* The linear float format in which a source is blurred. */
const Babl *lb_render_format (const Babl *source_format);
