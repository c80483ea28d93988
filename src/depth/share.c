/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Multiplies planes by each pixel's part in a slice, where they are not
 * constant. */
#include "share.h"

#include <string.h>

#include "plan/splits.h"
#include "simd/cpu.h"

/* `spare` is a row for what the output has no plane for. */
static void
extract_row (const LbShare *share, const LbPlanes *out, int y, float *spare[2])
{
  const LbLoops *loops = lb_loops ();
  const LbPlanes *source = share->planes;
  const int x0 = out->rect.x;
  const int width = out->rect.width;
  const float *positions = lb_depth_tile_at (share->depth, x0, y);
  float *weight = out->data[LB_PLANE_WEIGHT]
                      ? lb_planes_at (out, LB_PLANE_WEIGHT, x0, y)
                      : spare[0];

  lb_depth_tile_prefetch (share->depth, x0, y + 3, width);
  loops->share_slice (weight,
                      out->data[LB_PLANE_REACHED]
                          ? lb_planes_at (out, LB_PLANE_REACHED, x0, y)
                          : spare[1],
                      positions, share->slice, width);

  /* The source's other planes have its weight in them already. */
  for (int plane = 0; plane < LB_PLANE_WEIGHT; plane++)
    if (out->data[plane])
      {
        lb_planes_prefetch (source, plane, x0, y + 3, width);
        loops->multiply (lb_planes_at (out, plane, x0, y), weight,
                         lb_planes_at (source, plane, x0, y), width);
      }
  if (out->data[LB_PLANE_PRESENT])
    memcpy (lb_planes_at (out, LB_PLANE_PRESENT, x0, y),
            lb_planes_at (source, LB_PLANE_WEIGHT, x0, y),
            width * sizeof (float));
  for (int plane = LB_PLANE_WEIGHT;
       source->data[LB_PLANE_WEIGHT] && plane <= LB_PLANE_REACHED; plane++)
    if (out->data[plane])
      loops->multiply (lb_planes_at (out, plane, x0, y),
                       lb_planes_at (out, plane, x0, y),
                       lb_planes_at (source, LB_PLANE_WEIGHT, x0, y), width);
}

/* For a plane that is the source's weight times a function of position, which
 * is monotonic and has these values at the ends of the range. */
static void
describe_plane (LbPlaneSource *out, int plane, float farthest, float nearest)
{
  const LbShare *share = out->data;

  out->varies[plane] = farthest != nearest ||
                       (farthest != 0 && share->planes->data[LB_PLANE_WEIGHT]);
  out->layout.constant[plane] = out->varies[plane] ? 0 : farthest;
}

/* Where every pixel is wholly in the slice, its share is the source itself. */
static bool
extract_whole (const LbShare *share, LbRect part, LbPlanes *out, LbArena *arena)
{
  const LbPlaneSource source = lb_plane_source (share->planes);
  const int last = share->depth->plan->slices[share->slice].defocus < 0
                       ? LB_PLANE_PRESENT
                       : LB_PLANE_REACHED;

  if (!source.read (&source, part, out, arena))
    return false;
  for (int plane = LB_PLANE_REACHED; plane <= last; plane++)
    {
      out->data[plane] = out->data[LB_PLANE_WEIGHT];
      out->constant[plane] = out->constant[LB_PLANE_WEIGHT];
    }
  return true;
}

static bool
extract (const LbPlaneSource *whole, LbRect part, LbPlanes *out, LbArena *arena)
{
  const LbShare *share = whole->data;
  const LbPlaneSource source = lb_share_source (share, part);
  const LbPositionRange range = lb_depth_tile_range (share->depth, part);
  bool varies = false;
  float *spare[2];

  if (range.least == share->slice && range.greatest == share->slice)
    return extract_whole (share, part, out, arena);
  *out = source.layout;
  for (int plane = 0; plane < LB_N_PLANES; plane++)
    if (source.varies[plane])
      {
        varies = true;
        if (!lb_planes_allocate (out, plane, arena))
          return false;
      }
  if (!varies)
    return true;
  for (int i = 0; i < 2; i++)
    if (!(spare[i] = lb_arena_take (arena, out->stride, sizeof (float))))
      return false;
  for (int y = part.y; y < part.y + part.height; y++)
    extract_row (share, out, y, spare);
  lb_splits_move (share->depth, share->slice, share->planes, out);
  return true;
}

LbPlaneSource
lb_share_source (const LbShare *share, LbRect rect)
{
  const int slice = share->slice;
  const LbPositionRange range = lb_depth_tile_range (share->depth, rect);
  const bool has_pixels =
      !lb_rect_is_empty (lb_depth_tile_find (share->depth, slice, rect));
  LbPlaneSource source = {
    .layout = lb_planes_empty (rect, share->planes->n_colors),
    .read = extract,
    .data = share,
  };

  source.layout.opaque = share->planes->opaque;
  for (int plane = 0; has_pixels && plane < LB_N_PICTURE_PLANES; plane++)
    source.varies[plane] =
        share->planes->data[plane] || plane == LB_PLANE_WEIGHT;
  describe_plane (&source, LB_PLANE_REACHED,
                  lb_slice_reach (slice, range.least),
                  lb_slice_reach (slice, range.greatest));
  if (share->depth->plan->slices[slice].defocus < 0)
    describe_plane (&source, LB_PLANE_PRESENT, 1, 1);
  return source;
}
