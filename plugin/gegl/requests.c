/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Widens requests to large cells, which GEGL caches. */
#include "requests.h"

/* Cells are multiples of this, and many margins wide. */
#define MIN_CELL 1024
#define MARGINS_PER_CELL 8

#define RENDERED_KEY "lens-blur-disc-rendered"

static int
cell_size (GeglOperation *operation)
{
  return (MARGINS_PER_CELL * lb_operation_get_margin (operation) / MIN_CELL +
          1) *
         MIN_CELL;
}

static GeglRectangle
get_cached_region (GeglOperation *operation, const GeglRectangle *roi)
{
  const LbRect bounds = lb_operation_get_bounds (operation, "input");
  const int size = cell_size (operation);
  GeglRectangle area =
      lb_rect_to_gegl (lb_rect_intersect (lb_rect_from_gegl (roi), bounds));

  if (gegl_rectangle_is_empty (&area))
    return *roi;
  gegl_rectangle_align (&area, &area, GEGL_RECTANGLE (0, 0, size, size),
                        GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  return lb_rect_to_gegl (
      lb_rect_intersect (lb_rect_from_gegl (&area), bounds));
}

static GeglRectangle
spread (GeglOperation *operation, const char *pad, const GeglRectangle *roi)
{
  if (lb_operation_needs_whole_input (operation))
    return lb_rect_to_gegl (lb_operation_get_bounds (operation, "input"));
  return lb_rect_to_gegl (lb_operation_spread (
      operation, lb_rect_from_gegl (roi), lb_operation_get_margin (operation)));
}

/* A change may lie outside the bounds, when it has just made them smaller. */
static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const char *pad,
                           const GeglRectangle *roi)
{
  GeglRectangle affected = spread (operation, pad, roi);

  lb_operation_pad_changed (operation, pad);
  gegl_rectangle_bounding_box (&affected, &affected, roi);
  return affected;
}

static void
forget_rendered (GeglBuffer *cache, const GeglRectangle *roi, gpointer rendered)
{
  g_array_set_size (rendered, 0);
}

/* GEGL asks for all of a request again if any of it is missing from its cache,
 * and does not say which part.  So the rectangles in it are noted here, until
 * it announces a change.  NULL if the buffer is not a cache. */
static GArray *
rendered_rects (GeglBuffer *output)
{
  GArray *rendered = g_object_get_data (G_OBJECT (output), RENDERED_KEY);

  if (!rendered && g_signal_lookup ("invalidated", G_OBJECT_TYPE (output)))
    {
      rendered = g_array_new (FALSE, FALSE, sizeof (GeglRectangle));
      g_object_set_data_full (G_OBJECT (output), RENDERED_KEY, rendered,
                              (GDestroyNotify)g_array_unref);
      g_signal_connect (output, "invalidated", G_CALLBACK (forget_rendered),
                        rendered);
    }
  return rendered;
}

/* The pieces of an area that no rendered rectangle covers. */
static GArray *
find_missing (const GeglRectangle *area, const GArray *rendered)
{
  GArray *missing = g_array_new (FALSE, FALSE, sizeof (GeglRectangle));

  g_array_append_vals (missing, area, 1);
  for (guint i = 0; i < rendered->len; i++)
    for (guint j = missing->len; j-- > 0;)
      {
        GeglRectangle rest[4];
        int n_rest = gegl_rectangle_subtract (
            rest, &g_array_index (missing, GeglRectangle, j),
            &g_array_index (rendered, GeglRectangle, i));

        g_array_remove_index (missing, j);
        g_array_append_vals (missing, rest, n_rest);
      }
  return missing;
}

static gboolean
render (const LbPrepared *prepared, const LbOutput *output, GError **error)
{
  GArray *rendered = rendered_rects (output->destination);
  g_autoptr (GArray) missing = NULL;
  LbOutput piece = *output;

  if (!rendered)
    return lb_prepared_render (prepared, output, error);
  missing = find_missing (&output->area, rendered);
  for (guint i = 0; i < missing->len; i++)
    {
      piece.area = g_array_index (missing, GeglRectangle, i);
      if (!lb_prepared_render (prepared, &piece, error))
        return FALSE;
      g_array_append_val (rendered, piece.area);
    }
  return TRUE;
}

void
lb_operation_class_widen_requests (LbOperationClass *class)
{
  GeglOperationClass *operation_class = GEGL_OPERATION_CLASS (class);

  class->render = render;
  operation_class->get_cached_region = get_cached_region;
  operation_class->get_required_for_output = spread;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
}
