/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The estimate for a whole layer, on layers too large or too odd to store. */
#include <math.h>
#include <string.h>

#include "check.h"
#include "lensblur-highlights.h"

#if defined __linux__ && !defined SANITIZED
#include <sys/resource.h>
#endif

/* A grey night with one square lamp, a hundredth of the width across. */
typedef struct
{
  LbRect bounds;
  LbRect lamp;
  int n_reads;
  /* The scheduler gives up after this many batches, if it is above 0. */
  int patience;
  bool strayed;
} Night;

static Night
night_new (LbRect bounds)
{
  const int side = lb_max (bounds.width / 100, 1);
  const LbRect lamp = { bounds.x + bounds.width / 2,
                        bounds.y + bounds.height / 2, side, side };

  return (Night){ .bounds = bounds, .lamp = lb_rect_intersect (lamp, bounds) };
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
  for (int y = lit.y - rect.y; y < lit.y - rect.y + lit.height; y++)
    for (ptrdiff_t x = lit.x - rect.x; x < lit.x - rect.x + lit.width; x++)
      first[y * stride + 2 * x] = 1;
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

/* The mean along the lamp's middle row, of which 256 pixels are looked at. */
static double
light_of_lamp (const LbJob *job, const Night *night)
{
  const LbRect lamp = night->lamp;
  const int width = lb_min (lamp.width, 256);
  float row[256][2];
  double sum = 0;

  for (int x = 0; x < width; x++)
    row[x][0] = row[x][1] = 1;
  lb_recover_lights (job->analysis,
                     (LbRect){ lamp.x, lamp.y + lamp.height / 2, width, 1 }, 1,
                     row[0]);
  for (int x = 0; x < width; x++)
    sum += row[x][0];
  return sum / width;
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
  const double small = recover_lamp ((LbRect){ 0, 0, 1200, 800 });

  check (small > 2, "the lamp is recovered");
  check (recover_lamp ((LbRect){ -77, 1001, 1200, 800 }) == small,
         "wherever the layer lies");
  check_at_most (fabs (recover_lamp ((LbRect){ 0, 0, 6000, 4000 }) / small - 1),
                 0.2, "it is as bright at 24 MP as at 1");
  check (recover_lamp ((LbRect){ 0, 0, 1, 1 }) >= 1, "a layer of one pixel");
  check (recover_lamp ((LbRect){ 0, 0, 400001, 1 }) >= 1, "of one row");
  check (recover_lamp ((LbRect){ 0, 0, 1, 400001 }) >= 1, "of one column");
#if defined __linux__ && !defined SANITIZED
  struct rusage usage;

  check_at_most (
      fabs (recover_lamp ((LbRect){ 0, 0, 19000, 12700 }) / small - 1), 0.2,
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
             light_of_lamp (&job, &night) == 1,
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
  return check_finish ();
}
