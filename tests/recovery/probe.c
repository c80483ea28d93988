/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The core on a raw picture, for test_recovery.py.
 *
 * Usage: recovery-probe WIDTH HEIGHT RADIUS RECOVERY <IN >OUT
 *
 * Pixels are four linear floats.  Radius 0 gives the recovered light unblurred.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lensblur-highlights.h"

#define PIXEL_SIZE (4 * sizeof (float))

typedef struct
{
  char *bytes;
  ptrdiff_t row_size;
} Picture;

static char *
pixel_at (const Picture *picture, int x, int y)
{
  return picture->bytes + y * picture->row_size + x * PIXEL_SIZE;
}

static void
read_pixels (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  for (int y = 0; y < rect.height; y++)
    memcpy ((char *)pixels + y * row_size, pixel_at (data, rect.x, rect.y + y),
            rect.width * PIXEL_SIZE);
}

static void
write_pixels (void *data, LbRect rect, const float *pixels)
{
  for (ptrdiff_t y = 0; y < rect.height; y++)
    memcpy (pixel_at (data, rect.x, rect.y + (int)y),
            pixels + y * rect.width * 4, rect.width * PIXEL_SIZE);
}

static bool
run_in_turn (void *data, const LbBatch *batch)
{
  (void)data;
  for (int task = 0; task < batch->n_tasks; task++)
    if (!batch->func (task, 0, batch->data))
      return false;
  return true;
}

static bool
run (LbRect bounds, LbOptics optics, Picture *in, Picture *out)
{
  const LbJob job = { .optics = optics,
                      .layer = { bounds, { read_pixels, in }, 3, false },
                      .analysis = lb_analysis_new (),
                      .area = bounds,
                      .result = { write_pixels, out },
                      .scheduler = { .n_threads = 1, .run = run_in_turn } };
  bool done = job.analysis && lb_analyze_layer (&job) == LB_STATUS_DONE;

  if (done && optics.radius > 0)
    done = lb_blur_layer (&job) == LB_STATUS_DONE;
  else if (done)
    {
      read_pixels (in, bounds, out->bytes, out->row_size);
      lb_recover_lights (job.analysis, bounds, 3, (float *)out->bytes);
    }
  lb_analysis_free (job.analysis);
  return done;
}

int
main (int argc, char **argv)
{
  double numbers[4];

  if (argc != 5)
    return 2;
  for (int i = 0; i < 4; i++)
    numbers[i] = strtod (argv[i + 1], NULL);

  const LbRect bounds = { 0, 0, (int)numbers[0], (int)numbers[1] };
  const LbOptics optics = { .radius = numbers[2],
                            .quality = 7,
                            .aspect = 1,
                            .highlight_recovery = numbers[3] };
  const size_t row_size = bounds.width * PIXEL_SIZE;
  const size_t n_rows = bounds.height;
  Picture in = { calloc (n_rows, row_size), (ptrdiff_t)row_size };
  Picture out = { calloc (n_rows, row_size), (ptrdiff_t)row_size };
  const bool done = in.bytes && out.bytes &&
                    fread (in.bytes, row_size, n_rows, stdin) == n_rows &&
                    run (bounds, optics, &in, &out) &&
                    fwrite (out.bytes, row_size, n_rows, stdout) == n_rows;

  free (in.bytes);
  free (out.bytes);
  return !done;
}
