/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A slice's opacity is its blurred share of everything that is not in front of
 * it, as in Ikoma et al., "Depth from Defocus with Learned Optics for Imaging
 * and Occlusion-aware Depth Estimation" (2021).  On a slope that adds up to a
 * plain sum of discs, with no bands, and it carries each slice on behind nearer
 * ones as far as its own blur reaches. */
#include "composite.h"

#include <math.h>

#include "continuation.h"
#include "share.h"
#include "simd/cpu.h"

/* Most slices are thin lines along the outlines of objects.  Pieces of a tile
 * enclose them more tightly than the whole, and stay in the cache. */
#define MIN_PIECE_WIDTH 192
#define MIN_PIECE_HEIGHT 128
#define MARGINS_PER_PIECE 12

/* In front of the focus, the backdrop counts as this much of what has reached a
 * slice.  Or the last sliver of each slice to reach behind nearer ones would be
 * opaque, and draw the map's contours. */
#define BACKDROP_PRIOR 0.2f

/* A narrower slice fades out later.  Or a pixel that is only just out of focus
 * would show what lies behind it, and draw a dotted contour.  Too late, and
 * moving the focus would make edges flicker. */
#define NARROW_RADIUS 4
#define LEAST_NARROWING 0.44f

typedef struct
{
  const LbPrepass *prepass;
  const LbPlanes *source;
  const LbDepthTile *depth;
  LbPlanes picture;
  /* See LbBlurred; weighted like the picture.  NULL without grain. */
  float *surviving_noise;
} Stack;

/* The part of the area that a slice's light falls on. */
static LbRect
lit_area (const LbPlan *plan, const LbDepthTile *depth, int slice, LbRect area)
{
  const LbBlur *blur = &plan->slices[slice].blur;
  LbRect pixels = lb_depth_tile_find (
      depth, slice, lb_rect_grow (area, blur->margin_x, blur->margin_y));

  if (lb_rect_is_empty (pixels))
    return pixels;
  return lb_rect_intersect (
      lb_rect_grow (pixels, blur->margin_x, blur->margin_y), area);
}

LbRect
lb_composite_source_rect (const LbPlan *plan, const LbDepthTile *depth,
                          LbRect area)
{
  LbRect needed =
      depth ? lb_continuation_source_rect (depth, area) : (LbRect){ 0 };

  for (int i = 0; i < plan->n_slices; i++)
    if (!plan->slices[i].coarse)
      {
        const LbBlur *blur = &plan->slices[i].blur;
        LbRect lit = depth ? lit_area (plan, depth, i, area) : area;

        if (!lb_rect_is_empty (lit))
          needed = lb_rect_union (
              needed, lb_rect_grow (lit, blur->margin_x, blur->margin_y));
      }
  return needed;
}

static float *
surviving_noise_at (const Stack *stack, int x, int y)
{
  const LbRect rect = stack->picture.rect;

  return stack->surviving_noise + (ptrdiff_t)(y - rect.y) * rect.width + x -
         rect.x;
}

/* Spoils `gain`. */
static void
blend_noise (const Stack *stack, int slice, LbRect row, const float *keep,
             const float *weight, float *gain)
{
  const LbPlan *plan = stack->prepass->plan;
  const float surviving =
      lb_grain_surviving (&plan->grain, plan->slices[slice].radius);

  for (int x = 0; x < row.width; x++)
    gain[x] *= surviving;
  lb_loops ()->blend (surviving_noise_at (stack, row.x, row.y), keep, weight,
                      gain, row.width);
}

static void
unweight_noise (const Stack *stack)
{
  const LbRect rect = stack->picture.rect;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      float *restrict noise = surviving_noise_at (stack, rect.x, y);
      const float *weight =
          lb_planes_at (&stack->picture, LB_PLANE_WEIGHT, rect.x, y);

      for (int x = 0; x < rect.width; x++)
        noise[x] /= lb_maxf (weight[x], 1e-6f);
    }
}

/* A blurred slice on its way onto the stack, with three rows of scratch. */
typedef struct
{
  int slice;
  float prior;
  float least_reached;
  const LbBlurred *blurred;
  float *reached;
  float *keep;
  float *gain;
} Overlay;

static void
lay_run_over (const Stack *stack, const Overlay *overlay, LbInterval run, int y,
              const float *weight)
{
  const LbPlanes *picture = &stack->picture;
  const LbBlurred *blurred = overlay->blurred;
  const LbLoops *loops = lb_loops ();
  const float *reached = lb_blurred_run (blurred, LB_PLANE_REACHED, run, y);

  for (int plane = 0;
       plane < (overlay->prior > 0 ? LB_N_PLANES : LB_N_PICTURE_PLANES);
       plane++)
    lb_planes_prefetch (picture, plane, run.first, y + 2, run.count);
  if (overlay->prior > 0)
    {
      loops->add_prior (overlay->reached, weight, reached,
                        lb_blurred_run (blurred, LB_PLANE_PRESENT, run, y),
                        lb_planes_at (picture, LB_PLANE_PAINTED, run.first, y),
                        overlay->prior, run.count);
      reached = overlay->reached;
    }
  loops->slice_opacity (overlay->keep, overlay->gain, weight, reached,
                        overlay->least_reached, run.count);
  for (int plane = 0; plane < LB_N_PICTURE_PLANES; plane++)
    if (picture->data[plane])
      loops->blend (lb_planes_at (picture, plane, run.first, y), overlay->keep,
                    lb_planes_stand_in (&blurred->planes, plane) ==
                            LB_PLANE_WEIGHT
                        ? weight
                        : lb_blurred_run (blurred, plane, run, y),
                    overlay->gain, run.count);
  if (stack->surviving_noise)
    blend_noise (stack, overlay->slice, (LbRect){ run.first, y, run.count, 1 },
                 overlay->keep, weight, overlay->gain);
}

static bool
is_dark (const float *weight, int start, int width)
{
  const int end = lb_min (start + LB_BLURRED_RUN_STEP, width);
  int lit = 0;

  if (weight[start] != 0)
    return false;
  for (int x = start; x < end; x++)
    lit |= weight[x] != 0;
  return !lit;
}

/* Much of a slice's box gets none of its light, and is left unexpanded. */
static bool
lay_over (const Stack *stack, int slice, const LbBlurred *blurred, LbRect area,
          LbArena *arena)
{
  const float nearness = stack->picture.data[LB_PLANE_PAINTED]
                             ? -stack->prepass->plan->slices[slice].defocus
                             : 0;
  const float size = lb_clampf (
      (float)stack->prepass->plan->slices[slice].radius / NARROW_RADIUS,
      LEAST_NARROWING, 1);
  const Overlay overlay = { slice,
                            BACKDROP_PRIOR * lb_clampf (nearness, 0, 1),
                            LB_LEAST_REACHED * size * size,
                            blurred,
                            lb_row_new (area.width, 0, arena),
                            lb_row_new (area.width, 0, arena),
                            lb_row_new (area.width, 0, arena) };

  if (!overlay.reached || !overlay.keep || !overlay.gain)
    return false;
  for (int y = area.y; y < area.y + area.height; y++)
    {
      const float *weight = lb_blurred_row (blurred, LB_PLANE_WEIGHT, y);

      for (int start = 0, end = 0; start < area.width;
           start = end += LB_BLURRED_RUN_STEP)
        {
          while (end < area.width && !is_dark (weight, end, area.width))
            end += LB_BLURRED_RUN_STEP;
          if (end > start)
            lay_run_over (stack, &overlay,
                          (LbInterval){ area.x + start,
                                        lb_min (end, area.width) - start },
                          y, weight + start);
        }
    }
  return true;
}

static bool
add_coarse_slice (const Stack *stack, int slice, LbArena *arena)
{
  const LbRect area = stack->picture.rect;
  const LbBlur *blur = &stack->prepass->plan->slices[slice].blur;
  const LbPlanes low = lb_prepass_slice (stack->prepass, slice);
  const LbRect needed = lb_blur_samples_needed (blur, area);
  LbBlurred blurred;

  if (*lb_planes_at (&low, LB_PLANE_WEIGHT, needed.x, needed.y) == 0 &&
      lb_planes_is_uniform (&low, LB_PLANE_WEIGHT, needed))
    return true;
  return lb_blur_reduced (blur, &low, area, &blurred, arena) &&
         lay_over (stack, slice, &blurred, area, arena);
}

static bool
add_piece (const Stack *stack, int slice, LbRect piece, LbArena *arena)
{
  const LbPlan *plan = stack->prepass->plan;
  const LbBlur *blur = &plan->slices[slice].blur;
  const LbRect lit = lit_area (plan, stack->depth, slice, piece);
  const LbShare share = { stack->depth, slice, stack->source };
  LbPlaneSource source;
  LbBlurred blurred;

  if (lb_rect_is_empty (lit))
    return true;
  source = lb_share_source (&share,
                            lb_rect_grow (lit, blur->margin_x, blur->margin_y));
  return lb_blur_source (blur, &source, lit, &blurred, arena) &&
         lay_over (stack, slice, &blurred, lit, arena);
}

static int
longest_piece (int least, int margin)
{
  return lb_max (least, MARGINS_PER_PIECE * margin);
}

static bool
add_fine_slice (const Stack *stack, int slice, LbArena *arena)
{
  const LbPlan *plan = stack->prepass->plan;
  const LbBlur *blur = &plan->slices[slice].blur;
  const LbRect lit = lit_area (plan, stack->depth, slice, stack->picture.rect);
  const LbArena mark = *arena;
  LbRect piece;

  if (lb_rect_is_empty (lit))
    return true;
  piece.width =
      lb_even_share (lit.width, longest_piece (MIN_PIECE_WIDTH, blur->margin_x),
                     LB_MAX_STRIP_WIDTH);
  piece.height = lb_even_share (
      lit.height, longest_piece (MIN_PIECE_HEIGHT, blur->margin_y), 1);

  for (piece.y = lit.y; piece.y < lit.y + lit.height; piece.y += piece.height)
    for (piece.x = lit.x; piece.x < lit.x + lit.width; piece.x += piece.width)
      {
        if (!add_piece (stack, slice, lb_rect_intersect (piece, lit), arena))
          return false;
        lb_arena_rewind (arena, &mark);
      }
  return true;
}

/* A slice's planes before and after the passes, and half expanded. */
static double
slice_samples (const LbSlice *slice, int width, int height)
{
  const LbBlur *blur = &slice->blur;

  if (!slice->coarse)
    {
      width = lb_min (width, longest_piece (MIN_PIECE_WIDTH, blur->margin_x));
      height =
          lb_min (height, longest_piece (MIN_PIECE_HEIGHT, blur->margin_y));
    }
  return (width + 2.0 * blur->margin_x) * (height + 2 * blur->margin_y) /
         blur->y.factor * (2 / blur->x.factor + blur->reduced);
}

size_t
lb_composite_size (const LbPlan *plan, int width, int height)
{
  double most = 0;

  for (int i = 0; i < plan->n_slices; i++)
    most = fmax (most, slice_samples (&plan->slices[i], width, height));
  return ((size_t)width * height + (size_t)most) * LB_N_PLANES * sizeof (float);
}

static bool
start_picture (LbPlanes *picture, const LbPrepass *prepass,
               const LbPlanes *source, LbRect area, LbArena *arena)
{
  bool has_negatives =
      source->data[LB_PLANE_NEGATIVE] || prepass->has_negatives;

  *picture = lb_planes_empty (area, source->n_colors);
  picture->opaque = source->opaque && !prepass->has_transparency;
  for (int c = 0; c < source->n_colors; c++)
    if (!lb_planes_materialize (picture, LB_PLANE_COLOR + c, arena) ||
        (has_negatives &&
         !lb_planes_materialize (picture, LB_PLANE_NEGATIVE + c, arena)))
      return false;
  return lb_planes_materialize (picture, LB_PLANE_WEIGHT, arena) &&
         (picture->opaque ||
          lb_planes_materialize (picture, LB_PLANE_ALPHA, arena));
}

static bool
composite_slices (const LbPrepass *prepass, const LbPlanes *source,
                  const LbDepthTile *depth, LbDrawing *lights, LbRect area,
                  LbBlurred *out, LbArena *arena)
{
  const LbPlan *plan = prepass->plan;
  bool needs_backdrop =
      prepass->backdrop.n_levels > 0 && lb_depth_tile_has_near (depth, area);
  Stack stack = { .prepass = prepass, .source = source, .depth = depth };
  LbArena mark;

  if (!start_picture (&stack.picture, prepass, source, area, arena) ||
      (needs_backdrop &&
       !lb_planes_materialize (&stack.picture, LB_PLANE_PAINTED, arena)) ||
      (plan->grain.active && !(stack.surviving_noise = lb_row_new (
                                   area.width * area.height, 0, arena))))
    return false;
  mark = *arena;
  for (int i = 0; i < plan->n_slices; i++)
    {
      /* Behind the focus, what is hidden is more blurred than what hides it,
       * so the slices fill themselves in. */
      if (needs_backdrop && plan->slices[i].defocus <= 0)
        {
          lb_drawing_lift (lights, &stack.picture);
          lb_backdrop_paint (&prepass->backdrop, depth, &stack.picture);
          lb_drawing_put_back (lights, &stack.picture);
          needs_backdrop = false;
        }
      if (plan->slices[i].defocus < 0 &&
          (i == 0 || plan->slices[i - 1].defocus == 0) &&
          !lb_continuation_paint (depth, source, &stack.picture, arena))
        return false;
      if (!(plan->slices[i].coarse ? add_coarse_slice (&stack, i, arena)
                                   : add_fine_slice (&stack, i, arena)))
        return false;
      lb_arena_rewind (arena, &mark);
      lb_drawing_add_after_slice (lights, i, &stack.picture);
    }
  if (stack.surviving_noise)
    unweight_noise (&stack);
  if (!lb_blurred_init (out, &stack.picture, arena))
    return false;
  out->surviving_noise = stack.surviving_noise;
  return true;
}

bool
lb_composite (const LbPrepass *prepass, const LbPlanes *source,
              const LbDepthTile *depth, LbDrawing *lights, LbRect area,
              LbBlurred *out, LbArena *arena)
{
  const LbSlice *only = &prepass->plan->slices[0];
  LbPlanes low;

  if (depth)
    return composite_slices (prepass, source, depth, lights, area, out, arena);
  if (!only->coarse)
    return lb_blur_planes (&only->blur, source, area, out, arena) &&
           lb_drawing_add_to_blur (lights, area, out, arena);
  low = lb_prepass_slice (prepass, 0);
  return lb_blur_reduced (&only->blur, &low, area, out, arena) &&
         lb_drawing_add_to_blur (lights, area, out, arena);
}
