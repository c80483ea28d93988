/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A layer's outlines: where its subject, its selection and the steps in its map
 * really end, and the two colours of each pixel there. */
#pragma once

#include "render/depth/depth-map.h"
#include "subject.h"

typedef struct LbOutlines LbOutlines;

/* As in LbRenderJob; any but the layer may be missing. */
typedef struct
{
  LbLayer layer;
  GeglBuffer *selection;
  const LbDepthMap *depth;
  const LbSubject *subject;
} LbOutlineSources;

/* For lb_render_prepare().  The sources may be freed afterwards. */
LbOutlines *lb_outlines_find (const LbOutlineSources *sources,
                              const LbSettings *settings, LbWorkers *workers,
                              GError **error);
void lb_outlines_free (LbOutlines *outlines);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbOutlines, lb_outlines_free)

/* Of the settings, they depend only on `refine-edges` and `invert-depth`. */
gboolean lb_outlines_suit (const LbOutlines *outlines,
                           const LbSettings *settings);

/* The map as it is rendered; NULL if there is none. */
const LbDepthMap *lb_outlines_depth (const LbOutlines *outlines);

/* The selection that the result is blended through; NULL if there was none. */
GeglBuffer *lb_outlines_selection (const LbOutlines *outlines);

/* The bounds of that selection, or of the layer if there is none. */
GeglRectangle lb_outlines_selected (const LbOutlines *outlines);

/* For lb_render(): lb_blur_layer() with the outlines in place of the job's own.
 */
LbStatus lb_outlines_blur (const LbOutlines *outlines, const LbJob *job,
                           LbWorkers *workers);

/* The subject as it is rendered; NULL if there is none, or it is in the map. */
GeglBuffer *lb_outlines_subject (const LbOutlines *outlines);

/* New values for those of the three that the outlines have. */
typedef struct
{
  const LbDepthMap *depth;
  GeglBuffer *selection;
  GeglBuffer *subject;
  /* Read as "Y float": where it is a half or more, no pixel is mixed any
   * longer. It is zero outside `area`. */
  GeglBuffer *replaced;
  GeglRectangle area;
} LbAmendment;

/* A copy, which is quick and finds nothing anew. */
LbOutlines *lb_outlines_amend (const LbOutlines *outlines,
                               const LbAmendment *amendment);
