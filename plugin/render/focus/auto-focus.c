/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Picks what to focus on, and finds the range of its depths. */
#include "auto-focus.h"

#include <math.h>

#include "things.h"

/* About how many cells a layer is sampled at. */
#define N_CELLS (384 * 256)
#define N_BINS 1024
/* A mask and a map disagree this many cells from an outline. */
#define OUTLINE_CELLS 2
/* The share of a thing at each end of its depths that is taken for noise, and
 * the depth that is added to each end. */
#define TAIL 0.02
#define MARGIN 0.05
/* A mask may take in some background.  Blurring a share of the mask is worth it
 * if that frees this many times the share of the rest of the picture. */
#define SUBJECT_WEIGHT 4
/* With nothing else to go by: the width and height of the middle in which to
 * look, and the share of it that makes a thing large. */
#define MIDDLE 0.6
#define LARGE 0.03

struct LbAutoFocus
{
  LbDepthMap map;
  /* No values if the map is endless. */
  LbSampledMap depth;
  /* NULL, or empty, if there is none.  Both are in cells. */
  guint8 *subject;
  GeglRectangle region;
};

/* How many cells are in each bin of depth or nearer. */
typedef struct
{
  int up_to[N_BINS];
} Distribution;

static int
count_cells (const LbSampledMap *map)
{
  return map->width * map->height;
}

/* Single pixels, for a mean across an outline is a depth that nothing has. */
static float *
sample (GeglBuffer *buffer, const GeglRectangle *extent, int width, int height)
{
  g_autofree float *row = g_new (float, extent->width);
  float *values = g_new (float, (gsize)width *height);

  for (int y = 0; y < height; y++)
    {
      const int top = extent->y + (int)((y + 0.5) * extent->height / height);

      gegl_buffer_get (
          buffer, GEGL_RECTANGLE (extent->x, top, extent->width, 1), 1,
          babl_format ("Y float"), row, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      for (int x = 0; x < width; x++)
        values[y * width + x] = row[(int)((x + 0.5) * extent->width / width)];
    }
  return values;
}

static guint8 *
sample_subject (GeglBuffer *subject, const GeglRectangle *extent,
                const LbSampledMap *depth)
{
  g_autofree float *coverage =
      sample (subject, extent, depth->width, depth->height);
  g_autofree guint8 *mask = g_new (guint8, count_cells (depth));
  gboolean has_any = FALSE;

  for (int cell = 0; cell < count_cells (depth); cell++)
    has_any |= mask[cell] = coverage[cell] > 0.5f;
  return has_any ? g_steal_pointer (&mask) : NULL;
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

static int
bin_of (const LbSampledMap *depth, int cell, gboolean is_inverted)
{
  const float value = CLAMP (depth->values[cell], 0, 1);

  return (int)lrintf ((is_inverted ? 1 - value : value) * (N_BINS - 1));
}

/* Of the cells whose byte in the mask is `side`. */
static Distribution
distribute (const LbSampledMap *depth, const guint8 *mask, int side,
            gboolean is_inverted)
{
  Distribution result = { { 0 } };

  for (int cell = 0; cell < count_cells (depth); cell++)
    result.up_to[bin_of (depth, cell, is_inverted)] += mask[cell] == side;
  for (int bin = 1; bin < N_BINS; bin++)
    result.up_to[bin] += result.up_to[bin - 1];
  return result;
}

static double
share_up_to (const Distribution *distribution, int bin)
{
  return (double)distribution->up_to[bin] /
         MAX (distribution->up_to[N_BINS - 1], 1);
}

static int
quantile (const Distribution *distribution, double share)
{
  int bin = 0;

  while (bin < N_BINS - 1 && share_up_to (distribution, bin) < share)
    bin++;
  return bin;
}

/* The bin where the thing ends and the background begins. */
static int
find_far_end (const Distribution *thing, const Distribution *rest)
{
  double best_gain = -G_MAXDOUBLE;
  int best = 0;

  for (int bin = quantile (thing, 1 - TAIL); bin >= quantile (thing, 0.5);
       bin--)
    {
      const double gain =
          SUBJECT_WEIGHT * share_up_to (thing, bin) - share_up_to (rest, bin);

      if (gain >= best_gain)
        {
          best_gain = gain;
          best = bin;
        }
    }
  return best;
}

static void
set_sharp_depths (LbSettings *settings, double nearest, double farthest)
{
  settings->focus = (nearest + farthest) / 2;
  settings->focus_range = MIN (farthest - nearest + 2 * MARGIN, 1);
}

static guint8 *
find_core (const LbSampledMap *depth, const guint8 *mask)
{
  guint8 *core = g_memdup2 (mask, count_cells (depth));
  guint8 *inner;

  for (int i = 0; i < OUTLINE_CELLS && (inner = lb_mask_erode (depth, core));
       i++)
    {
      g_free (core);
      core = inner;
    }
  return core;
}

/* `also` is a bin that must be sharp too, or -1. */
static void
focus_on (const LbSampledMap *depth, const guint8 *mask, int also,
          LbSettings *settings)
{
  g_autofree guint8 *core = find_core (depth, mask);
  const Distribution thing =
      distribute (depth, core, 1, settings->invert_depth);
  const Distribution rest = distribute (depth, mask, 0, settings->invert_depth);
  const int nearest = quantile (&thing, TAIL);
  const int farthest = find_far_end (&thing, &rest);

  set_sharp_depths (settings,
                    (also < 0 ? nearest : MIN (nearest, also)) / (N_BINS - 1.0),
                    MAX (farthest, also) / (N_BINS - 1.0));
}

/* A cell of the mask, which must have one, at a quantile of its depths. */
static int
cell_at_quantile (const LbSampledMap *depth, const guint8 *mask, double share,
                  gboolean is_inverted)
{
  const Distribution distribution = distribute (depth, mask, 1, is_inverted);
  const int bin = quantile (&distribution, share);
  int cell = 0;

  while (!mask[cell] || bin_of (depth, cell, is_inverted) != bin)
    cell++;
  return cell;
}

/* NULL if it would be empty. */
static guint8 *
mask_rectangle (const LbSampledMap *depth, const GeglRectangle *rect,
                gboolean with_ground)
{
  g_autofree guint8 *mask = g_new0 (guint8, count_cells (depth));
  gboolean has_any = FALSE;

  for (int y = rect->y; y < rect->y + rect->height; y++)
    for (int x = rect->x; x < rect->x + rect->width; x++)
      has_any |= mask[y * depth->width + x] =
          with_ground || !lb_is_ground (depth, y * depth->width + x);
  return has_any ? g_steal_pointer (&mask) : NULL;
}

/* What the camera focused on, else the nearest large thing in the middle. */
static int
choose_cell (const LbAutoFocus *self, gboolean is_inverted)
{
  const LbSampledMap *depth = &self->depth;
  const int left = (int)(depth->width * (1 - MIDDLE) / 2);
  const int top = (int)(depth->height * (1 - MIDDLE) / 2);
  const GeglRectangle middle = { left, top, depth->width - 2 * left,
                                 depth->height - 2 * top };
  g_autofree guint8 *mask = mask_rectangle (depth, &self->region, TRUE);

  if (mask)
    return cell_at_quantile (depth, mask, 0.5, is_inverted);
  mask = mask_rectangle (depth, &middle, FALSE);
  if (!mask)
    mask = mask_rectangle (depth, &middle, TRUE);
  return cell_at_quantile (depth, mask, LARGE, is_inverted);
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

static void
focus_on_cell (const LbAutoFocus *self, int cell, LbSettings *settings)
{
  g_autofree guint8 *mask = mask_thing (self, cell);

  focus_on (&self->depth, mask,
            bin_of (&self->depth, cell, settings->invert_depth), settings);
}

static void
focus_at_point (const LbAutoFocus *self, LbSettings *settings)
{
  const double exact = lb_depth_map_focus (&self->map, settings);
  const int cell = cell_at (&self->depth, settings->focus_x, settings->focus_y);
  const double sampled =
      bin_of (&self->depth, cell, settings->invert_depth) / (N_BINS - 1.0);

  /* A wire can lie between the cells. */
  if (fabs (sampled - exact) > MARGIN)
    set_sharp_depths (settings, exact, exact);
  else
    focus_on_cell (self, cell, settings);
}

void
lb_auto_focus_apply (const LbAutoFocus *auto_focus, LbSettings *settings)
{
  if (!settings->auto_focus)
    return;
  settings->auto_focus = FALSE;
  if (!auto_focus->depth.values)
    return;
  if (settings->focus_at_point)
    focus_at_point (auto_focus, settings);
  else if (auto_focus->subject)
    focus_on (&auto_focus->depth, auto_focus->subject, -1, settings);
  else
    focus_on_cell (auto_focus, choose_cell (auto_focus, settings->invert_depth),
                   settings);
  settings->focus_at_point = FALSE;
}

void
lb_auto_focus_find_thing (const LbAutoFocus *auto_focus, double x, double y,
                          LbPlacedMap *thing)
{
  const LbSampledMap *depth = &auto_focus->depth;
  g_autofree guint8 *mask = NULL;
  g_autofree float *coverage = g_new (float, count_cells (depth));

  *thing = (LbPlacedMap){
    .extent = { 0, 0, depth->width, depth->height },
    .format = babl_format ("Y float"),
    .placement = *gegl_buffer_get_extent (auto_focus->map.buffer),
    .is_decoded = TRUE,
  };
  if (!depth->values)
    return;
  mask = mask_thing (auto_focus, cell_at (depth, x, y));
  for (int cell = 0; cell < count_cells (depth); cell++)
    coverage[cell] = mask[cell];
  thing->buffer = lb_sampled_map_to_buffer (
      &(LbSampledMap){ depth->width, depth->height, coverage });
}
