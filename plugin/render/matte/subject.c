/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Has the core fit a matte to a layer, and says what is wrong with it. */
#include "subject.h"

#include <math.h>

#include "i18n.h"
#include "lensblur-matte.h"

/* Rounding a reduced matte's size changes its shape by less. */
#define SAME_SHAPE 0.03

/* The stored grey and alpha, with no curve applied or undone. */
static const Babl *
stored_format (const Babl *format)
{
  const BablModelFlag flags =
      babl_get_model_flags (lb_depth_stored_format (format));

  return babl_format_with_space (flags & BABL_MODEL_FLAG_LINEAR ? "YA float"
                                 : flags & BABL_MODEL_FLAG_PERCEPTUAL
                                     ? "Y~A float"
                                     : "Y'A float",
                                 format);
}

static const char *
warning_for (const LbPlacedMap *source, const LbMatteSummary *summary)
{
  const double shape =
      log ((double)source->extent.width / source->extent.height);
  const double wanted =
      log ((double)source->placement.width / source->placement.height);

  if (source->is_partial || source->has_endless_layer)
    return NULL;
  if (summary->greatest < 0.5f)
    return _ ("The subject matte is blank, so it keeps nothing sharp. The "
              "subject must be white in it, or the only opaque part.");
  if (summary->least >= 0.5f)
    return _ ("The subject matte covers the whole layer. The background must "
              "be black in it, or transparent.");
  if (source->is_decoded || fabs (shape - wanted) < SAME_SHAPE)
    return NULL;
  if (fabs (shape + wanted) < SAME_SHAPE)
    return _ ("The subject matte seems to lie sideways, and was stretched to "
              "fit. Rotate it by 90° to match the photo.");
  return _ ("The subject matte has another shape than the layer, and was "
            "stretched to fit. Check that it belongs to this photo.");
}

LbSubject *
lb_subject_new (const LbPlacedMap *source, const GeglRectangle *bounds,
                LbProgressFunc progress, gpointer progress_data, GError **error)
{
  const Babl *format = gegl_buffer_get_format (source->buffer);
  g_autoptr (GeglBuffer) coverage =
      gegl_buffer_new (bounds, babl_format ("Y u16"));
  g_autoptr (LbWorkers) workers = lb_workers_new (progress, progress_data);
  const LbMatteFitJob job = {
    .matte =
        lb_workers_reader (workers, source->buffer, stored_format (format)),
    .extent = lb_rect_from_gegl (&source->extent),
    .has_alpha = babl_format_has_alpha (format) && !source->is_partial,
    .placement = lb_rect_from_gegl (&source->placement),
    .bounds = lb_rect_from_gegl (bounds),
    .result = lb_workers_writer (workers, coverage, babl_format ("Y float")),
    .scheduler = lb_workers_scheduler (workers),
  };
  LbMatteSummary summary;
  LbSubject *subject;

  if (!lb_status_check (lb_fit_matte (&job, &summary), error))
    return NULL;
  subject = g_new (LbSubject, 1);
  *subject = (LbSubject){
    .buffer = g_steal_pointer (&coverage),
    .is_blank = summary.greatest < 0.5f,
    .is_endless = source->has_endless_layer,
    .reading = summary.is_cut_out ? _ ("Transparency of a cut-out")
                                  : _ ("Grey picture"),
    .warning = warning_for (source, &summary),
  };
  return subject;
}

void
lb_subject_free (LbSubject *subject)
{
  if (subject)
    g_clear_object (&subject->buffer);
  g_free (subject);
}
