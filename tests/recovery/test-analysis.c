/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The estimate for a whole layer, on layers too large or too odd to store. */
#include <math.h>
#include <string.h>

#include "check.h"
#include "lensblur-highlights.h"

#if defined __linux__ && !defined SANITIZED
#include <sys/resource.h>
#endif

/* A grey night with one lamp, whose glow clips out to 1/150 of the width. */
typedef struct
{
  LbRect bounds;
  float radius;
  /* All of its glow that shows. */
  LbRect lamp;
  int n_reads;
  /* The scheduler gives up after this many batches, if it is above 0. */
  int patience;
  bool strayed;
} Night;

static Night
night_new (LbRect bounds)
{
  const float radius = (float)lb_min (bounds.width, 2 * bounds.height) / 150;
  const int reach = (int)(8 * radius);
  const LbRect middle = { bounds.x + bounds.width / 2,
                          bounds.y + bounds.height / 2, 1, 1 };

  return (Night){ .bounds = bounds,
                  .radius = radius,
                  .lamp = lb_rect_grow (middle, reach, reach) };
}

/* From the lamp's middle, in its radii. */
static float
distance_at (const Night *night, int x, int y)
{
  const int middle = night->lamp.width / 2;

  return hypotf ((float)(x - night->lamp.x - middle),
                 (float)(y - night->lamp.y - middle)) /
         night->radius;
}

static void
read_night (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  Night *night = data;
  const LbRect inside = lb_rect_intersect (rect, night->bounds);
  const LbRect lit = lb_rect_intersect (rect, night->lamp);
  float *first = pixels;
  const ptrdiff_t stride = row_size / (ptrdiff_t)sizeof (float);

  night->n_reads++;
  night->strayed |= inside.width != rect.width || inside.height != rect.height;
  for (int i = 0; i < 2 * rect.width; i++)
    first[i] = i % 2 ? 1 : 0.02f;
  for (int y = 1; y < rect.height; y++)
    memcpy (first + y * stride, first, sizeof (float) * 2 * rect.width);
  for (int y = lit.y; y < lit.y + lit.height; y++)
    for (int x = lit.x; x < lit.x + lit.width; x++)
      first[(y - rect.y) * stride + (ptrdiff_t)(x - rect.x) * 2] =
          fminf (0.02f + powf (distance_at (night, x, y), -3), 1);
}

static bool
run_in_turn (void *data, const LbBatch *batch)
{
  Night *night = data;

  for (int task = 0; task < batch->n_tasks; task++)
    if (!batch->func (task, 0, batch->data))
      return false;
  return --night->patience != 0;
}

static LbJob
job_new (Night *night)
{
  return (LbJob){ .optics = { .highlight_recovery = 1 },
                  .layer = { night->bounds, { read_night, night }, 1, false },
                  .analysis = lb_analysis_new (),
                  .scheduler = { 1, run_in_turn, night } };
}

/* What is added within a third of its radius, over its clipped area. */
static double
light_of_lamp (const LbJob *job, const Night *night)
{
  const int margin = night->lamp.width / 2 - (int)(night->radius / 3);
  const LbRect core = lb_rect_grow (night->lamp, -margin, -margin);
  double sum = 0;

  for (int y = core.y; y < core.y + core.height; y++)
    for (int x = core.x; x < core.x + core.width; x++)
      {
        float pixel[2] = { 1, 1 };

        lb_recover_lights (job->analysis, (LbRect){ x, y, 1, 1 }, 1, pixel);
        sum += pixel[0] - 1;
      }
  return sum / (3.14159 * night->radius * night->radius);
}

/* NaN if anything went wrong. */
static double
recover_lamp (LbRect bounds)
{
  Night night = night_new (bounds);
  const LbJob job = job_new (&night);
  const double light =
      lb_analyze_layer (&job) == LB_STATUS_DONE && !night.strayed
          ? light_of_lamp (&job, &night)
          : NAN;

  lb_analysis_free (job.analysis);
  return light;
}

static void
test_sizes (void)
{
  const double small = recover_lamp ((LbRect){ 0, 0, 1730, 1150 });

  check (small > 8, "the lamp's light is in its core");
  check (recover_lamp ((LbRect){ -77, 1001, 1730, 1150 }) == small,
         "wherever the layer lies");
  check_at_most (fabs (recover_lamp ((LbRect){ 0, 0, 6000, 4000 }) / small - 1),
                 0.1, "it is as bright at 24 MP as at 2");
  check (recover_lamp ((LbRect){ 0, 0, 1, 1 }) >= 0, "a layer of one pixel");
  check (recover_lamp ((LbRect){ 0, 0, 400001, 1 }) >= 0, "of one row");
  check (recover_lamp ((LbRect){ 0, 0, 1, 400001 }) >= 0, "of one column");
#if defined __linux__ && !defined SANITIZED
  struct rusage usage;

  check_at_most (
      fabs (recover_lamp ((LbRect){ 0, 0, 19000, 12700 }) / small - 1), 0.1,
      "it is as bright at 240 MP");
  getrusage (RUSAGE_SELF, &usage);
  check_at_most ((double)usage.ru_maxrss / 1024, 48, "megabytes for all that");
#endif
}

static void
test_cancelling (int patience)
{
  const LbRect bounds = { 0, 0, 600, 400 };
  Night night = night_new (bounds);
  const LbJob job = job_new (&night);

  night.patience = patience;
  check (lb_analyze_layer (&job) == LB_STATUS_CANCELLED &&
             light_of_lamp (&job, &night) == 0,
         "cancelling batch %d leaves nothing half made", patience);
  check (lb_analyze_layer (&job) == LB_STATUS_DONE &&
             light_of_lamp (&job, &night) == recover_lamp (bounds),
         "and the next try succeeds");
  night.n_reads = 0;
  check (lb_analyze_layer (&job) == LB_STATUS_DONE && night.n_reads == 0,
         "after which the layer is not read again");
  lb_analysis_free (job.analysis);
}

int
main (void)
{
  test_sizes ();
  test_cancelling (1);
  test_cancelling (2);
  test_cancelling (3);
  return check_finish ();
}
