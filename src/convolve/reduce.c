/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reduces a strip down its columns, part by part, and then across.  Strips stay
 * in the cache, and most of a depth slice's parts are constant and cost next to
 * nothing. */
#include "reduce.h"

#include "simd/cpu.h"

/* In pixels across, and in samples down.  Parts overlap by a spline's span. */
#define PART_WIDTH 128
#define PART_SAMPLES 32
#define STRIP_SAMPLES (2 * PART_SAMPLES)

_Static_assert(PART_SAMPLES % LB_TRANSPOSE_ROWS == 0 && PART_WIDTH % 4 == 0,
               "transposing must not write into the next part");

static bool
read_window (const LbPlaneSource *source, LbRect part, LbPlanes *out,
             LbArena *arena)
{
  const LbPlanes *planes = source->data;

  *out = *planes;
  out->rect = part;
  for (int plane = 0; plane < LB_N_PLANES; plane++)
    if (planes->data[plane])
      out->data[plane] = lb_planes_at (planes, plane, part.x, part.y);
  return true;
}

LbPlaneSource
lb_plane_source (const LbPlanes *planes)
{
  LbPlaneSource source = { .layout = lb_planes_like (planes, planes->rect),
                           .read = read_window,
                           .data = planes };

  for (int plane = 0; plane < LB_N_PLANES; plane++)
    source.varies[plane] = planes->data[plane] != NULL;
  return source;
}

typedef struct
{
  const LbPlaneSource *source;
  LbResampler down;
  /* A strip, reduced down the columns only, and transposed. */
  LbPlanes half;
  /* LB_TRANSPOSE_ROWS rows of a part. */
  float *rows;
} Pass;

/* `block` is the part's place in `half`. */
static void
reduce_constant (const Pass *pass, int plane, LbRect block, float value)
{
  float row[PART_SAMPLES] = { 0 };

  for (int i = 0; value != 0 && i < block.width; i++)
    row[i] = value * lb_resampler_gain (&pass->down, block.x + i);
  for (int y = block.y; y < block.y + block.height; y++)
    {
      float *out = lb_planes_at (&pass->half, plane, block.x, y);

      for (int i = 0; i < PART_SAMPLES; i++)
        out[i] = row[i];
    }
}

static bool
reduce_part (const Pass *pass, LbRect block, LbArena *arena)
{
  const LbInterval samples = { block.x, block.width };
  const LbInterval rows = lb_resampler_inputs (&pass->down, samples);
  LbPlanes part = lb_planes_empty ((LbRect){ 0 }, 0);

  if (rows.count > 0 &&
      !pass->source->read (
          pass->source,
          (LbRect){ block.y, rows.first, block.height, rows.count }, &part,
          arena))
    return false;
  for (int plane = 0; plane < LB_N_PLANES; plane++)
    if (part.data[plane])
      lb_resample_into_columns (
          &pass->down, &part, plane, samples, pass->rows,
          lb_planes_at (&pass->half, plane, block.x, block.y),
          pass->half.stride);
    else if (pass->half.data[plane])
      reduce_constant (pass, plane, block, part.constant[plane]);
  return true;
}

static bool
reduce_down (const Pass *pass, LbArena *arena)
{
  const LbRect all = pass->half.rect;
  const LbArena mark = *arena;

  for (int x = all.x; x < all.x + all.width; x += PART_SAMPLES)
    for (int y = all.y; y < all.y + all.height; y += PART_WIDTH)
      {
        if (!reduce_part (pass,
                          lb_rect_intersect (
                              (LbRect){ x, y, PART_SAMPLES, PART_WIDTH }, all),
                          arena))
          return false;
        lb_arena_rewind (arena, &mark);
      }
  return true;
}

/* What it writes past the strip, the next strip overwrites. */
static void
reduce_across (const LbResampler *across, const LbPlanes *half,
               const LbPlanes *low)
{
  const LbRect samples = low->rect;

  for (int plane = 0; plane < LB_N_PLANES; plane++)
    for (int y = samples.y; low->data[plane] && y < samples.y + samples.height;
         y++)
      lb_resample_row (across, half, plane, y,
                       lb_planes_at (low, plane, half->rect.x, y));
}

static bool
start_pass (Pass *pass, LbReduction reduction, const LbPlanes *low,
            LbArena *arena)
{
  const LbRect pixels = pass->source->layout.rect;
  const LbRect samples = reduction.samples;

  pass->half = lb_planes_like (
      low, (LbRect){ samples.x, pixels.x, STRIP_SAMPLES, pixels.width });
  for (int plane = 0; plane < LB_N_PLANES; plane++)
    if (low->data[plane] && !lb_columns_allocate (&pass->half, plane, arena))
      return false;
  pass->rows = lb_resample_scratch (PART_WIDTH, arena);
  return pass->rows && lb_resampler_init_reduce (
                           &pass->down, reduction.factor_y,
                           (LbInterval){ pixels.y, pixels.height },
                           (LbInterval){ samples.x, samples.width }, arena);
}

bool
lb_reduce (const LbPlaneSource *source, LbReduction reduction, LbPlanes *low,
           LbArena *arena)
{
  const LbPlanes *layout = &source->layout;
  const LbRect samples = reduction.samples;
  Pass pass = { .source = source };
  LbResampler across;
  LbArena mark;

  *low = lb_planes_like (layout, samples);
  for (int plane = 0; plane < LB_N_PLANES; plane++)
    if ((source->varies[plane] ||
         (reduction.is_piece && layout->constant[plane] != 0)) &&
        !lb_planes_allocate (low, plane, arena))
      return false;
  mark = *arena;
  if (!start_pass (&pass, reduction, low, arena) ||
      !lb_resampler_init_reduce (
          &across, reduction.factor_x,
          (LbInterval){ layout->rect.x, layout->rect.width },
          (LbInterval){ samples.y, samples.height }, arena))
    return false;

  for (int x = samples.x; x < samples.x + samples.width; x += STRIP_SAMPLES)
    {
      pass.half.rect.x = x;
      pass.half.rect.width =
          lb_min (STRIP_SAMPLES, samples.x + samples.width - x);
      if (!reduce_down (&pass, arena))
        return false;
      reduce_across (&across, &pass.half, low);
    }
  lb_arena_rewind (arena, &mark);
  return true;
}
