/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Cuts the depth into slices, and makes each one's taps. */
#include "plan.h"

#include <math.h>

#include "convolve/spectral.h"
#include "focus-shape.h"
#include "lensblur-defocus.h"
#include "pixels/fallback.h"

/* Each slice's radius exceeds the next by this many pixels, and by a share of
 * itself that is smaller for discs with sharper edges. */
#define SLICE_STEP_PIXELS 0.35
#define SLICE_STEP_PER_TRANSITION 0.9
#define MIN_SLICE_STEP 0.07

/* Enough for the largest radius on both sides of the focus. */
#define MAX_SLICES 200

/* A uniform blur gets a prepass once that costs less than reading the margins
 * of every tile.  Depth slices each need their own low-resolution planes, so
 * they wait until those are small. */
#define COARSE_MARGIN 80
#define COARSE_MARGIN_WITH_DEPTH 160

/* Up to this many stops, the clean qualities' ghosts are well under a level
 * whatever their shape. */
#define GREATEST_HARMLESS_BOOST 7

/* Bounds on how far the slices read, and the backdrop of those in front of the
 * focus, in radii that are this many pixels longer. */
#define SHAPE_MARGIN_PIXELS 8
#define SOFT_MARGIN_RADII 1.5
#define BACKDROP_MARGIN_RADII 6.5

#define RUN_GROUP 16

static float
sharp_radius (const LbOptics *optics)
{
  return (float)(0.45 * sqrt (fmin (optics->aspect, 1 / optics->aspect)));
}

static LbFocusScale
focus_of (const LbOptics *optics)
{
  return (LbFocusScale){
    (float)(optics->invert_depth ? 1 - optics->focus : optics->focus),
    (float)(optics->invert_depth ? -optics->radius : optics->radius),
    (float)(optics->radius * optics->focus_range / 2) + sharp_radius (optics),
  };
}

static float
defocus_of (LbFocusScale focus, float depth)
{
  float radius = (depth - focus.focus) * focus.scale;

  return radius - lb_clampf (radius, -focus.dead_zone, focus.dead_zone);
}

/* Lists the defocus of the slices on one side of the focus, from the widest
 * inwards until `least` is covered, but not the sharp slice. */
static int
list_side (float *list, double widest, double least, double step, bool is_draft)
{
  int count = 0;

  while (widest > 0 && (count == 0 || list[count - 1] > least))
    {
      list[count++] = (float)widest;
      for (int i = 0; i <= is_draft; i++)
        widest = (widest - SLICE_STEP_PIXELS) / (1 + step);
    }
  return count;
}

static void
choose_slices (LbPlan *plan, const LbJob *job)
{
  const LbDepth *depth = &job->depth;
  double step = fmax (SLICE_STEP_PER_TRANSITION * plan->kernel.transition,
                      MIN_SLICE_STEP);
  float a = defocus_of (plan->focus, depth->least);
  float b = defocus_of (plan->focus, depth->greatest);
  float farthest = lb_maxf (a, b);
  float nearest = lb_minf (a, b);
  float behind[MAX_SLICES / 2];
  float in_front[MAX_SLICES / 2];
  int n_behind = list_side (behind, farthest, nearest, step, job->is_draft);
  int n_in_front =
      list_side (in_front, -nearest, -farthest, step, job->is_draft);

  for (int i = 0; i < n_behind; i++)
    plan->slices[plan->n_slices++].defocus = behind[i];
  if ((n_behind == 0 || behind[n_behind - 1] > nearest) &&
      (n_in_front == 0 || -in_front[n_in_front - 1] < farthest))
    plan->slices[plan->n_slices++].defocus = 0;
  for (int i = n_in_front - 1; i >= 0; i--)
    plan->slices[plan->n_slices++].defocus = -in_front[i];
}

/* Such a slice's discs are nearly always blended with a neighbour's, which
 * softens their edges far more than blur.h does. */
static bool
is_intermediate (const LbPlan *plan, int index)
{
  const float defocus = plan->slices[index].defocus;

  return defocus > 0 ? index > 0 : defocus < 0 && index < plan->n_slices - 1;
}

static LbDisc
disc_for (const LbOptics *optics, double radius, bool soft)
{
  return (LbDisc){ radius, optics->aspect, soft,
                   !soft && optics->quality >= LB_FIRST_CLEAN_QUALITY &&
                       optics->highlight_boost > GREATEST_HARMLESS_BOOST };
}

bool
lb_plan_init (LbPlan *plan, const LbJob *job, const LbNoise *noise,
              LbArena *arena)
{
  const LbOptics *optics = &job->optics;
  const bool has_depth = job->depth.depths.read != NULL;
  const bool has_small_weights = job->selection_only && job->selection.read;

  *plan = (LbPlan){ .optics = *optics,
                    .focus = focus_of (optics),
                    .sharp_radius = sharp_radius (optics),
                    .canvas = { .bounds = job->layer.bounds,
                                .has_outside = optics->edges != LB_EDGES_IGNORE,
                                .n_colors = job->layer.n_colors,
                                .may_be_transparent =
                                    job->layer.has_alpha ||
                                    optics->edges == LB_EDGES_TRANSPARENT } };
  plan->slices = lb_arena_take (arena, MAX_SLICES, sizeof (LbSlice));
  if (!plan->slices)
    return false;

  lb_boost_init (&plan->boost, optics->highlight_boost,
                 optics->highlight_threshold);
  lb_aperture_init (&plan->aperture, optics, plan->canvas.n_colors);
  lb_kernel_fit (&plan->kernel, optics->quality, &optics->shape);
  if (optics->grain > 0)
    lb_grain_init (&plan->grain, noise, optics->grain);
  if (has_depth)
    choose_slices (plan, job);
  else
    plan->slices[plan->n_slices++].defocus = 0;

  for (int i = 0; i < plan->n_slices; i++)
    {
      LbSlice *slice = &plan->slices[i];
      const LbBlur *blur = &slice->blur;

      slice->radius = has_depth ? fabsf (slice->defocus) + sharp_radius (optics)
                                : optics->radius;
      if (!lb_blur_init (
              &slice->blur, &plan->kernel,
              disc_for (optics, slice->radius, is_intermediate (plan, i)),
              arena))
        return false;
      if (!has_small_weights && !lb_spectral_init (&slice->blur.taps, arena))
        return false;
      slice->coarse =
          blur->x.factor * blur->y.factor > 3 &&
          lb_max (blur->margin_x, blur->margin_y) >
              (plan->n_slices > 1 ? COARSE_MARGIN_WITH_DEPTH : COARSE_MARGIN);
      if (!slice->coarse)
        {
          plan->margin_x = lb_max (plan->margin_x, blur->margin_x);
          plan->margin_y = lb_max (plan->margin_y, blur->margin_y);
        }
    }
  return true;
}

int
lb_plan_margin (const LbOptics *optics)
{
  const double longest =
      optics->radius * sqrt (fmax (optics->aspect, 1 / optics->aspect));
  LbBlur blur;

  if (optics->focus_shape.kind != LB_FOCUS_SHAPE_NONE)
    return (int)ceil ((longest + SHAPE_MARGIN_PIXELS) *
                      (optics->focus_shape.kind == LB_FOCUS_SHAPE_BAND
                           ? BACKDROP_MARGIN_RADII
                           : SOFT_MARGIN_RADII));
  lb_blur_init_geometry (&blur, lb_kernel_disc (optics->quality),
                         disc_for (optics, optics->radius, false));
  return lb_max (lb_max (blur.margin_x, blur.margin_y), LB_HOLE_REACH);
}

bool
lb_plan_init_filled (LbPlan *filled, const LbPlan *plan, LbArena *arena)
{
  *filled = *plan;
  filled->optics.shape = (LbShape){ 0 };
  lb_aperture_init (&filled->aperture, &filled->optics, plan->canvas.n_colors);
  filled->kernel =
      *lb_kernel_disc (lb_max (plan->optics.quality, LB_FIRST_CLEAN_QUALITY));
  filled->slices = lb_arena_take (arena, plan->n_slices, sizeof (LbSlice));
  for (int i = 0; filled->slices && i < plan->n_slices; i++)
    {
      filled->slices[i] = plan->slices[i];
      if (!lb_blur_init (&filled->slices[i].blur, &filled->kernel,
                         disc_for (&plan->optics, plan->slices[i].radius,
                                   is_intermediate (plan, i)),
                         arena))
        return false;
    }
  return filled->slices != NULL;
}

const LbSlice *
lb_plan_widest_slice (const LbPlan *plan)
{
  const LbSlice *farthest = &plan->slices[0];
  const LbSlice *nearest = &plan->slices[plan->n_slices - 1];

  return farthest->radius > nearest->radius ? farthest : nearest;
}

void
lb_plan_radii (const LbPlan *plan, const float *depths, float *radii, int count)
{
  const float widest = (float)lb_plan_widest_slice (plan)->radius;
  LbFocusScale focus = plan->focus;

  focus.dead_zone -= plan->sharp_radius;
  for (int i = 0; i < count; i++)
    radii[i] = lb_clampf (defocus_of (focus, depths[i]), -widest, widest);
}

void
lb_blur_radii (const LbOptics *optics, LbRect bounds, LbRect rect,
               const float *depths, float *radii)
{
  const ptrdiff_t count = (ptrdiff_t)rect.width * rect.height;
  LbJob job = { .optics = *optics, .layer.bounds = bounds };
  LbShapeField field;
  LbFocusScale focus;

  if (!depths)
    lb_focus_shape_apply (&job, &field);
  if (job.depth.depths.read)
    job.depth.depths.read (&field, rect, radii,
                           rect.width * (ptrdiff_t)sizeof *radii);
  focus = focus_of (&job.optics);
  focus.dead_zone -= sharp_radius (optics);
  for (ptrdiff_t i = 0; i < count; i++)
    radii[i] = depths                  ? defocus_of (focus, depths[i])
               : job.depth.depths.read ? defocus_of (focus, radii[i])
                                       : (float)optics->radius;
}

void
lb_plan_defocus (const LbPlan *plan, const float *depths, float *defocus,
                 int count)
{
  const LbFocusScale focus = plan->focus;
  const float nearest = plan->slices[plan->n_slices - 1].defocus;
  const float farthest = plan->slices[0].defocus;

  for (int i = 0; i < count; i++)
    defocus[i] = lb_clampf (defocus_of (focus, depths[i]), nearest, farthest);
}

/* How much of its light a pixel gives to each of two slices, per unit of its
 * closeness to them.  The wider disc is dimmer, so it needs more for their sum
 * to fall to half at the right radius. */
static float
blend_weight (const LbSlice *slice)
{
  const double size = slice->radius + 2;

  return (float)(size * size * size);
}

/* Of values from `least` to `greatest`.  Whole groups are tested at once. */
static int
end_of_run (const float *values, int start, int count, float least,
            float greatest)
{
  for (; start + RUN_GROUP <= count; start += RUN_GROUP)
    {
      int outside = 0;

#pragma GCC unroll 1
      for (int i = 0; i < RUN_GROUP; i++)
        outside |= (values[start + i] < least) | (values[start + i] > greatest);
      if (outside)
        break;
    }
  while (start < count && values[start] <= greatest && values[start] >= least)
    start++;
  return start;
}

void
lb_plan_place (const LbPlan *plan, const float *depths, float *positions,
               int count)
{
  const LbSlice *slices = plan->slices;
  int index = 0;

  lb_plan_defocus (plan, depths, positions, count);

  /* In runs, for neighbours nearly always lie between the same two slices. */
  for (int start = 0, end; start < count; start = end)
    {
      float behind, in_front, far_blend_weight, near_blend_weight;

      while (positions[start] > slices[index].defocus)
        index--;
      while (positions[start] < slices[index + 1].defocus)
        index++;
      behind = slices[index].defocus;
      in_front = slices[index + 1].defocus;
      far_blend_weight = blend_weight (&slices[index]);
      near_blend_weight = blend_weight (&slices[index + 1]);

      end = end_of_run (positions, start + 1, count, in_front, behind);
      for (int i = start; i < end; i++)
        {
          float to_near = (behind - positions[i]) * near_blend_weight;
          float to_far = (positions[i] - in_front) * far_blend_weight;

          positions[i] = index + to_near / (to_near + to_far);
        }
    }
}
