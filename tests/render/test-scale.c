/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Layers too large for one block, and the stated limits on memory.  The core
 * is its own host here: pixels are computed, and threads take turns. */
#include <math.h>
#include <stdlib.h>

#ifdef __linux__
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "check.h"
#include "lensblur.h"

#define CHANNELS 4

typedef struct
{
  /* Transparent, out of gamut and full of lamps; or else a plain ramp. */
  bool is_worst;
  long long n_written;
  double worst_error;
  LbRect inside;
} Host;

static float
ramp_at (int x, int y)
{
  return 0.1f + x * 5e-5f + y * 3e-5f;
}

static void
read_pixels (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  const Host *host = data;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      float *out = (float *)((char *)pixels + (y - rect.y) * row_size);

      for (int x = rect.x; x < rect.x + rect.width; x++, out += CHANNELS)
        {
          out[0] = out[1] = out[2] = ramp_at (x, y);
          out[3] = 1;
          if (host->is_worst && x % 16 == 0 && y % 16 == 0)
            {
              out[0] = -0.1f;
              out[1] = out[2] = 1;
              out[3] = 0.5f;
            }
        }
    }
}

/* A symmetric kernel leaves a ramp as it is, away from the border. */
static void
write_pixels (void *data, LbRect rect, const float *pixels)
{
  Host *host = data;
  const LbRect part = lb_rect_intersect (rect, host->inside);

  host->n_written += (long long)rect.width * rect.height;
  for (int y = part.y; y < part.y + part.height; y++)
    for (int x = part.x; x < part.x + part.width; x++)
      host->worst_error = check_worst (
          host->worst_error,
          fabsf (pixels[((ptrdiff_t)(y - rect.y) * rect.width + x - rect.x) *
                        CHANNELS] -
                 ramp_at (x, y)));
}

/* A measurement of memory is cancelled once every thread has had a tile. */
static bool
run_batch (void *data, const LbBatch *batch)
{
  const Host *host = data;
  const long long n_written = host->n_written;

  for (int task = 0; task < batch->n_tasks; task++)
    if (!batch->func (task, task % batch->n_threads, batch->data) ||
        (host->is_worst && host->n_written > n_written &&
         task + 1 >= lb_min (batch->n_tasks, batch->n_threads)))
      return false;
  return true;
}

static LbJob
job_for (Host *host, int width, int height, LbOptics optics, int n_threads)
{
  const LbRect bounds = { 0, 0, width, height };

  optics.aspect = 1;
  return (
      LbJob){ .optics = optics,
              .layer = { bounds, { read_pixels, host }, CHANNELS - 1, true },
              .area = bounds,
              .result = { write_pixels, host },
              .scheduler = { n_threads, run_batch, host } };
}

static void
test_blocks (void)
{
  Host host = { .inside = { 100, 100, 5800, 3800 } };
  const LbJob job =
      job_for (&host, 6000, 4000, (LbOptics){ .radius = 64, .quality = 7 }, 2);

  check (lb_blur_layer (&job) == LB_STATUS_DONE &&
             host.n_written == 6000LL * 4000,
         "every pixel of every block is written once");
  check_at_most (host.worst_error, 1e-5, "and blocks meet without a seam");
}

/* The sanitizers keep memory of their own. */
#if defined(__linux__) && !defined(SANITIZED)
/* Every depth, near every pixel. */
static void
read_depths (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      ((float *)((char *)pixels + y * row_size))[x] =
          (rect.x + x + rect.y + y) % 512 / 511.0f;
}

static double
peak_megabytes (const LbJob *job)
{
  struct rusage usage;
  int status;
  const pid_t child = fork ();

  if (child == 0)
    _exit (lb_blur_layer (job) != LB_STATUS_CANCELLED);
  if (child < 0 || wait4 (child, &status, 0, &usage) != child || status != 0)
    return NAN;
  return usage.ru_maxrss * 1024.0 / 1e6;
}

static void
test_memory (int megapixels, LbOptics optics, bool has_depth, int n_threads)
{
  Host host = { .is_worst = true };
  const int height = (int)sqrt (megapixels * 1e6 / 1.5);
  LbJob job = job_for (&host, height * 3 / 2, height, optics, n_threads);

  if (has_depth)
    job.depth = (LbDepth){ .depths = { read_depths, NULL }, .greatest = 1 };
  check_at_most (peak_megabytes (&job), has_depth ? 512 : 256,
                 "memory at %d MP, radius %g, quality %d, %d threads%s%s",
                 megapixels, optics.radius, optics.quality, n_threads,
                 has_depth ? ", depth" : "",
                 optics.grain > 0 ? ", everything on" : "");
}
#else
static void
test_memory (int megapixels, LbOptics optics, bool has_depth, int n_threads)
{
  check (true, "memory # SKIP it cannot be measured here");
}
#endif

int
main (void)
{
  LbOptics everything = {
    .radius = 100,
    .quality = 7,
    .iris = { .blades = 7, .cat_eye = 0.4, .fringe = 0.5 },
    .highlight_recovery = 1,
    .highlight_boost = 1,
    .highlight_threshold = 0.8,
    .grain = 1,
    .focus = 0.4
  };

  test_memory (240, (LbOptics){ .radius = 25, .quality = 7 }, false, 32);
  test_memory (240, (LbOptics){ .radius = 64, .quality = 7 }, false, 32);
  test_memory (240, (LbOptics){ .radius = 75, .quality = 10 }, false, 8);
  test_memory (240, (LbOptics){ .radius = 25, .quality = 7, .focus = 0.4 },
               true, 8);
  test_memory (24, (LbOptics){ .radius = 125, .quality = 10, .focus = 0.4 },
               true, 3);
  test_memory (24, everything, false, 16);
  test_memory (24, everything, true, 3);
  everything.radius = 300;
  test_memory (24, everything, true, 4);
  test_blocks ();
  return check_finish ();
}
