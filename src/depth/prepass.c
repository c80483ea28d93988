/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Adds up the coarse slices' low-resolution planes, tile by tile. */
#include "prepass.h"

#include <math.h>
#include <stdlib.h>

#include "base/pages.h"
#include "share.h"

_Static_assert(LB_PREPASS_TILE_HEIGHT > LB_SPLINE_ORDER * LB_MAX_FACTOR,
               "a sample must not span more than two tiles");
_Static_assert(LB_PREPASS_TILE_HEIGHT % LB_BACKDROP_MAX_CELL == 0,
               "a cell of the backdrop must lie in one tile");

static bool
may_use (const LbPlan *plan, int plane)
{
  if (plane < LB_PLANE_ALPHA)
    return plane % LB_MAX_COLORS < plan->canvas.n_colors;
  if (plane == LB_PLANE_ALPHA)
    return plan->canvas.may_be_transparent;
  return plane == LB_PLANE_WEIGHT || plan->n_slices > 1;
}

static LbPlanes
lay_out_slice (const LbSlice *slice, const LbPlan *plan, LbRect block)
{
  return lb_planes_empty (slice->coarse
                              ? lb_blur_samples_needed (&slice->blur, block)
                              : (LbRect){ 0 },
                          plan->canvas.n_colors);
}

static size_t
plane_size (const LbPlanes *planes)
{
  return planes->rect.height * planes->stride * sizeof (float);
}

size_t
lb_prepass_size (const LbPlan *plan, LbRect block)
{
  LbBackdrop backdrop;
  size_t size = lb_backdrop_lay_out (&backdrop, plan, block);

  for (int i = 0; i < plan->n_slices; i++)
    {
      LbPlanes planes = lay_out_slice (&plan->slices[i], plan, block);

      for (int plane = 0; plane < LB_N_PLANES; plane++)
        size += may_use (plan, plane) ? plane_size (&planes) : 0;
    }
  return size;
}

bool
lb_prepass_init (LbPrepass *prepass, const LbPlan *plan, LbRect block,
                 LbArena *arena)
{
  *prepass = (LbPrepass){ .plan = plan };
  prepass->slices = calloc (plan->n_slices, sizeof (LbPlanes));
  lb_backdrop_lay_out (&prepass->backdrop, plan, block);
  if (!prepass->slices || !lb_backdrop_allocate (&prepass->backdrop, arena))
    return false;
  prepass->region = prepass->backdrop.region;

  for (int i = 0; i < plan->n_slices; i++)
    {
      const LbBlur *blur = &plan->slices[i].blur;
      LbPlanes *planes = &prepass->slices[i];

      if (!plan->slices[i].coarse)
        continue;
      *planes = lay_out_slice (&plan->slices[i], plan, block);
      prepass->region =
          lb_rect_union (prepass->region,
                         lb_rect_grow (block, blur->margin_x, blur->margin_y));
      /* Not from the arena: pages from calloc() cost nothing until they are
       * written, and most of these never are. */
      for (int plane = 0; plane < LB_N_PLANES; plane++)
        if (may_use (plan, plane))
          {
            planes->data[plane] = calloc (plane_size (planes), 1);
            if (!planes->data[plane])
              return false;
            lb_prefer_huge_pages (planes->data[plane], plane_size (planes));
          }
    }
  if (!plan->canvas.has_outside)
    prepass->region = lb_rect_intersect (prepass->region, plan->canvas.bounds);
  return true;
}

static void
accumulate (const LbPlanes *sums, int plane, const LbPlanes *piece,
            int piece_plane)
{
  const LbRect rect = piece->rect;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      float *restrict sum = lb_planes_at (sums, plane, rect.x, y);
      const float *row = lb_planes_at (piece, piece_plane, rect.x, y);

      for (int x = 0; x < rect.width; x++)
        sum[x] += row[x];
      /* Undoes the rounding where tiles meet, so that full weight stays
       * uniform and is never convolved. */
      for (int x = 0; plane >= LB_PLANE_ALPHA && x < rect.width; x++)
        sum[x] = fabsf (sum[x] - 1) < 3e-7f ? 1 : sum[x];
    }
}

static bool
add_slice (const LbPrepass *prepass, int slice, const LbPlanes *source,
           const LbDepthTile *depth, LbArena *arena)
{
  const LbBlur *blur = &prepass->plan->slices[slice].blur;
  const LbPlanes *sums = &prepass->slices[slice];
  const LbRect samples = lb_rect_intersect (
      lb_blur_samples_touched (blur, source->rect), sums->rect);
  const LbShare share = { depth, slice, source };
  LbPlaneSource in;
  LbPlanes piece;

  if (lb_rect_is_empty (samples))
    return true;
  in =
      depth ? lb_share_source (&share, source->rect) : lb_plane_source (source);
  if (!lb_blur_reduce (blur, &in, samples, &piece, arena))
    return false;

  for (int plane = 0; plane < LB_N_PLANES; plane++)
    {
      int from = lb_planes_stand_in (&piece, plane);

      if (sums->data[plane] && piece.data[from])
        accumulate (sums, plane, &piece, from);
    }
  return true;
}

bool
lb_prepass_add (LbPrepass *prepass, const LbPlanes *source,
                const LbDepthTile *depth, LbArena *arena)
{
  const LbArena mark = *arena;

  if (source->data[LB_PLANE_NEGATIVE])
    atomic_store (&prepass->has_negatives, true);
  if (!source->opaque)
    atomic_store (&prepass->has_transparency, true);
  if (prepass->backdrop.n_levels > 0)
    lb_backdrop_add (&prepass->backdrop, source, depth);

  for (int i = 0; i < prepass->plan->n_slices; i++)
    {
      if (prepass->plan->slices[i].coarse &&
          !add_slice (prepass, i, source, depth, arena))
        return false;
      lb_arena_rewind (arena, &mark);
    }
  return true;
}

LbPlanes
lb_prepass_slice (const LbPrepass *prepass, int slice)
{
  LbPlanes planes = prepass->slices[slice];

  planes.opaque = !prepass->has_transparency;
  for (int plane = 0; plane < LB_N_PLANES; plane++)
    if ((plane == LB_PLANE_ALPHA && planes.opaque) ||
        (lb_plane_is_negative (plane) && !prepass->has_negatives))
      planes.data[plane] = NULL;
  return planes;
}

void
lb_prepass_free (LbPrepass *prepass)
{
  for (int i = 0; prepass->slices && i < prepass->plan->n_slices; i++)
    for (int plane = 0; plane < LB_N_PLANES; plane++)
      free (prepass->slices[i].data[plane]);
  free (prepass->slices);
}
