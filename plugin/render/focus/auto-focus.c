/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Picks what to focus on, and finds the range of its depths. */
#include "auto-focus.h"

#include <math.h>
#include <string.h>

#include "depth-span.h"

/* About how many cells a layer is sampled at. */
#define N_CELLS (384 * 256)
/* The depth that is added to each end of a thing. */
#define MARGIN 0.05
/* With nothing else to go by: the width and height of the middle in which to
 * look, the share of it that makes a thing large, and how many to try. */
#define MIDDLE 0.6
#define LARGE 0.03
#define N_CANDIDATES 8

struct LbAutoFocus
{
  LbDepthMap map;
  /* No values if the map is endless. */
  LbSampledMap depth;
  /* NULL, or empty, if there is none.  Both are in cells. */
  guint8 *subject;
  GeglRectangle region;
};

/* Single pixels, for a mean across an outline is a depth that nothing has. */
static float *
sample (GeglBuffer *buffer, const GeglRectangle *extent, int width, int height)
{
  float *row = g_new (float, extent->width);
  float *values = g_new0 (float, (gsize)width *height);

  for (int y = 0; y < height; y++)
    {
      const int top = extent->y + (int)((y + 0.5) * extent->height / height);

      gegl_buffer_get (
          buffer, GEGL_RECTANGLE (extent->x, top, extent->width, 1), 1,
          babl_format ("Y float"), row, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      for (int x = 0; x < width; x++)
        values[y * width + x] = row[(int)((x + 0.5) * extent->width / width)];
    }
  g_free (row);
  return values;
}

/* NULL, having freed it, if it holds no cell. */
static guint8 *
unless_empty (const LbSampledMap *depth, guint8 *mask)
{
  if (memchr (mask, 1, lb_count_cells (depth)))
    return mask;
  g_free (mask);
  return NULL;
}

static guint8 *
sample_subject (GeglBuffer *subject, const GeglRectangle *extent,
                const LbSampledMap *depth)
{
  float *coverage = sample (subject, extent, depth->width, depth->height);
  guint8 *mask = g_new (guint8, lb_count_cells (depth));

  for (int cell = 0; cell < lb_count_cells (depth); cell++)
    mask[cell] = coverage[cell] > 0.5f;
  g_free (coverage);
  return unless_empty (depth, mask);
}

static GeglRectangle
cells_under (const GeglRectangle *region, const GeglRectangle *extent,
             const LbSampledMap *depth)
{
  const double across = (double)depth->width / extent->width;
  const double down = (double)depth->height / extent->height;
  GeglRectangle cells = { (int)floor ((region->x - extent->x) * across),
                          (int)floor ((region->y - extent->y) * down),
                          (int)ceil (region->width * across),
                          (int)ceil (region->height * down) };

  gegl_rectangle_intersect (&cells, &cells,
                            GEGL_RECTANGLE (0, 0, depth->width, depth->height));
  return cells;
}

LbAutoFocus *
lb_auto_focus_new (const LbDepthMap *depth, GeglBuffer *subject,
                   const GeglRectangle *region)
{
  const GeglRectangle *extent = gegl_buffer_get_extent (depth->buffer);
  const double scale =
      MIN (1, sqrt (N_CELLS / ((double)extent->width * extent->height)));
  LbAutoFocus *self = g_new0 (LbAutoFocus, 1);
  LbSampledMap *cells = &self->depth;

  self->map = *depth;
  g_object_ref (depth->buffer);
  if (depth->is_endless)
    return self;
  cells->width = (int)ceil (extent->width * scale);
  cells->height = (int)ceil (extent->height * scale);
  cells->values = sample (depth->buffer, extent, cells->width, cells->height);
  if (subject)
    self->subject = sample_subject (subject, extent, cells);
  if (region)
    self->region = cells_under (region, extent, cells);
  return self;
}

void
lb_auto_focus_free (LbAutoFocus *auto_focus)
{
  if (!auto_focus)
    return;
  g_object_unref (auto_focus->map.buffer);
  g_free (auto_focus->depth.values);
  g_free (auto_focus->subject);
  g_free (auto_focus);
}

/* NULL if it would be empty. */
static guint8 *
mask_rectangle (const LbSampledMap *depth, const GeglRectangle *rect,
                gboolean with_ground)
{
  guint8 *mask = g_new0 (guint8, lb_count_cells (depth));

  for (int y = rect->y; y < rect->y + rect->height; y++)
    for (int x = rect->x; x < rect->x + rect->width; x++)
      mask[y * depth->width + x] =
          with_ground || !lb_is_ground (depth, y * depth->width + x);
  return unless_empty (depth, mask);
}

static gboolean
is_on_large_thing (const LbSampledMap *depth, int cell)
{
  g_autofree guint8 *mask = lb_mask_thing (depth, cell);
  int area = 0;

  for (int i = 0; i < lb_count_cells (depth); i++)
    area += mask[i];
  return area > LARGE * MIDDLE * MIDDLE * lb_count_cells (depth);
}

static int
cell_of_nearest_large_thing (const LbSampledMap *depth, const guint8 *mask,
                             gboolean is_inverted)
{
  for (int i = 0; i < N_CANDIDATES; i++)
    {
      const int cell = lb_cell_at_quantile (
          depth, mask, LARGE * (1 + 2.0 * i / N_CANDIDATES), is_inverted);

      if (is_on_large_thing (depth, cell))
        return cell;
    }
  return lb_cell_at_quantile (depth, mask, LARGE, is_inverted);
}

/* What the camera focused on, else what is nearest in the middle. */
static int
choose_cell (const LbAutoFocus *self, gboolean is_inverted)
{
  const LbSampledMap *depth = &self->depth;
  const int left = (int)(depth->width * (1 - MIDDLE) / 2);
  const int top = (int)(depth->height * (1 - MIDDLE) / 2);
  const GeglRectangle middle = { left, top, depth->width - 2 * left,
                                 depth->height - 2 * top };
  guint8 *mask = mask_rectangle (depth, &self->region, TRUE);
  const gboolean is_aimed = mask != NULL;
  int cell;

  if (!mask)
    mask = mask_rectangle (depth, &middle, FALSE);
  if (!mask)
    mask = mask_rectangle (depth, &middle, TRUE);
  cell = is_aimed ? lb_cell_at_quantile (depth, mask, 0.5, is_inverted)
                  : cell_of_nearest_large_thing (depth, mask, is_inverted);
  g_free (mask);
  return cell;
}

static int
cell_at (const LbSampledMap *depth, double x, double y)
{
  return CLAMP ((int)(y * depth->height), 0, depth->height - 1) * depth->width +
         CLAMP ((int)(x * depth->width), 0, depth->width - 1);
}

static guint8 *
mask_thing (const LbAutoFocus *self, int cell)
{
  if (self->subject && self->subject[cell])
    return lb_mask_part (&self->depth, self->subject, cell);
  return lb_mask_thing (&self->depth, cell);
}

/* They include the cell's own, and those within `doubt` of that. */
static LbDepthSpan
depths_of_thing (const LbAutoFocus *self, int cell, double doubt,
                 gboolean is_inverted)
{
  g_autofree guint8 *mask = mask_thing (self, cell);
  const LbDepthSpan thing =
      lb_depth_span_of_mask (&self->depth, mask, is_inverted);
  const double own = lb_depth_of_cell (&self->depth, cell, is_inverted);

  return (LbDepthSpan){ MAX (MIN (thing.nearest, own - doubt), 0),
                        MIN (MAX (thing.farthest, own + doubt), 1) };
}

static LbDepthSpan
depths_at_point (const LbAutoFocus *self, const LbSettings *settings)
{
  const double exact = lb_depth_map_focus (&self->map, settings);
  const int cell = cell_at (&self->depth, settings->focus_x, settings->focus_y);

  /* A wire can lie between the cells. */
  if (fabs (lb_depth_of_cell (&self->depth, cell, settings->invert_depth) -
            exact) > MARGIN)
    return (LbDepthSpan){ exact, exact };
  return depths_of_thing (self, cell, 0, settings->invert_depth);
}

static LbDepthSpan
choose_depths (const LbAutoFocus *self, const LbSettings *settings)
{
  const gboolean is_inverted = settings->invert_depth;

  if (settings->focus_at_point)
    return depths_at_point (self, settings);
  if (self->subject)
    return lb_depth_span_of_mask (&self->depth, self->subject, is_inverted);
  return depths_of_thing (self, choose_cell (self, is_inverted), MARGIN,
                          is_inverted);
}

void
lb_auto_focus_apply (const LbAutoFocus *auto_focus, LbSettings *settings)
{
  if (settings->auto_focus && auto_focus->depth.values)
    {
      const LbDepthSpan sharp = choose_depths (auto_focus, settings);

      settings->focus = (sharp.nearest + sharp.farthest) / 2;
      settings->focus_range =
          MIN (sharp.farthest - sharp.nearest + 2 * MARGIN, 1);
      settings->focus_at_point = FALSE;
    }
  settings->auto_focus = FALSE;
}

void
lb_auto_focus_find_thing (const LbAutoFocus *auto_focus, double x, double y,
                          LbPlacedMap *thing)
{
  const LbSampledMap *depth = &auto_focus->depth;
  g_autofree guint8 *mask = NULL;
  float *coverage;

  *thing = (LbPlacedMap){
    .extent = { 0, 0, depth->width, depth->height },
    .format = babl_format ("Y float"),
    .placement = *gegl_buffer_get_extent (auto_focus->map.buffer),
    .is_decoded = TRUE,
  };
  if (!depth->values)
    return;
  mask = mask_thing (auto_focus, cell_at (depth, x, y));
  coverage = g_new (float, lb_count_cells (depth));
  for (int cell = 0; cell < lb_count_cells (depth); cell++)
    coverage[cell] = mask[cell];
  thing->buffer = lb_sampled_map_to_buffer (
      &(LbSampledMap){ depth->width, depth->height, coverage });
  g_free (coverage);
}
