/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Progress, cancelling, bad settings, and memory that really runs out. */
#include <math.h>

#ifdef __linux__
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

#include "error.h"
#include "picture.h"

#define SIZE 1100

typedef struct
{
  GThread *thread;
  double cancel_at;
  double last;
  int n_calls;
  gboolean orderly;
} Progress;

static gboolean
note_progress (double fraction, gpointer data)
{
  Progress *progress = data;

  progress->orderly &= g_thread_self () == progress->thread &&
                       fraction >= progress->last - 1e-9 &&
                       progress->last < progress->cancel_at;
  progress->last = fraction;
  progress->n_calls++;
  return fraction < progress->cancel_at;
}

static void
test_progress (LbRenderJob job, double cancel_at)
{
  Progress progress = { g_thread_self (), cancel_at, 0, 0, TRUE };
  g_autoptr (GError) error = NULL;
  gboolean finished;

  job.progress = note_progress;
  job.progress_data = &progress;
  finished = lb_render (&job, &error);
  check (progress.orderly, "progress only rises, on the calling thread");
  if (cancel_at > 1)
    check (finished && progress.n_calls > 3 && progress.last > 0.999,
           "and ends at 1");
  else
    check (!finished && progress.last < 0.9 &&
               g_error_matches (error, LB_ERROR, LB_ERROR_CANCELLED),
           "and cancelling stops the render early");
}

typedef struct
{
  gint n_writing;
  gint n_writes;
  gboolean overlapped;
} Traffic;

/* GEGL calls this within each write, which makes that last long. */
static void
linger (GeglBuffer *buffer, const GeglRectangle *rect, Traffic *traffic)
{
  g_atomic_int_inc (&traffic->n_writing);
  g_usleep (4000UL * (1 + g_atomic_int_add (&traffic->n_writes, 1) % 5));
  g_atomic_int_add (&traffic->n_writing, -1);
}

static gboolean
watch_traffic (double fraction, gpointer data)
{
  Traffic *traffic = data;

  traffic->overlapped |= g_atomic_int_get (&traffic->n_writing) > 0;
  return TRUE;
}

/* In a plug-in, that would crash libgimp. */
static void
test_no_traffic_during_progress (LbRenderJob job)
{
  g_autoptr (GeglBuffer) destination =
      gegl_buffer_new (&job.area, babl_format ("RGBA float"));
  Traffic traffic = { 0 };
  LbSettings settings;

  lb_settings_init (&settings);
  settings.radius = 2;
  job = (LbRenderJob){ .settings = &settings,
                       .source = job.source,
                       .bounds = job.bounds,
                       .destination = destination,
                       .area = job.area,
                       .progress = watch_traffic,
                       .progress_data = &traffic };
  gegl_buffer_signal_connect (destination, "changed", G_CALLBACK (linger),
                              &traffic);
  /* GEGL reports writes that overlap as one. */
  for (int i = 0; i < 4 && traffic.n_writes <= 3; i++)
    lb_render (&job, NULL);
  check (traffic.n_writes > 3 && !traffic.overlapped,
         "no thread moves tiles while progress is reported, in %d writes",
         traffic.n_writes);
}

static void
test_bad_settings (LbRenderJob job)
{
  LbSettings settings = *job.settings;
  g_autoptr (GError) error = NULL;

  settings.radius = NAN;
  job.settings = &settings;
  check (!lb_render (&job, &error) &&
             g_error_matches (error, LB_ERROR, LB_ERROR_SETTINGS) &&
             strstr (error->message, "radius"),
         "a radius that is not a number is refused by name");
}

/* The sanitizers reserve far more address space than any limit allows. */
#if defined(__linux__) && !defined(SANITIZED)
static rlim_t
address_space (void)
{
  g_autofree char *pages = NULL;

  g_file_get_contents ("/proc/self/statm", &pages, NULL, NULL);
  return g_ascii_strtoull (pages, NULL, 10) * sysconf (_SC_PAGESIZE);
}

/* Raises the limit step by step, so that each allocation is the one to fail. */
static void
test_lack_of_memory (const LbRenderJob *job)
{
  g_autoptr (Picture) expected = NULL;
  g_autoptr (Picture) actual = NULL;
  struct rlimit original;
  gboolean finished = FALSE;
  int n_refusals = 0;
  int n_tries = 0;

  /* GEGL, which would abort, has all its tiles after one render. */
  lb_render (job, NULL);
  expected = picture_from_buffer (job->destination);

  getrlimit (RLIMIT_AS, &original);
  for (; !finished && n_tries < 100; n_tries++)
    {
      struct rlimit limit = { address_space () + ((rlim_t)(n_tries + 1) << 22),
                              original.rlim_max };
      g_autoptr (GError) error = NULL;

      setrlimit (RLIMIT_AS, &limit);
      finished = lb_render (job, &error);
      setrlimit (RLIMIT_AS, &original);
      n_refusals += g_error_matches (error, LB_ERROR, LB_ERROR_MEMORY);
    }
  actual = picture_from_buffer (job->destination);
  check (finished && n_refusals > 2 && n_refusals == n_tries - 1 &&
             picture_difference (actual, expected) == 0,
         "lack of memory is an error, %d times, until there is enough",
         n_refusals);
}
#else
static void
test_lack_of_memory (const LbRenderJob *job)
{
  check (TRUE, "lack of memory # SKIP no limit can be set here");
}
#endif

int
main (void)
{
  g_autoptr (Picture) noise = picture_new_noise (SIZE, SIZE, 0, 0.5f, 1);
  g_autoptr (Picture) map = picture_new (SIZE, SIZE, 1);
  LbSettings settings;
  LbRenderJob job = { .settings = &settings,
                      .bounds = { 0, 0, SIZE, SIZE },
                      .area = { 0, 0, SIZE, SIZE } };
  LbDepthMap *depth;

#ifdef __GLIBC__
  /* Or malloc() would have address space in hand. */
  mallopt (M_ARENA_MAX, 1);
  mallopt (M_MMAP_THRESHOLD, 1 << 20);
#endif
  start_gegl ();
  g_object_set (gegl_config (), "threads", 4, NULL);
  picture_fill (map, (LbRect){ 300, 300, 400, 400 }, 0);
  depth = picture_to_depth (map, noise, NULL);
  job.source = picture_to_buffer (noise, NULL);
  job.destination = gegl_buffer_new (&job.area, babl_format ("RGBA float"));
  lb_settings_init (&settings);
  settings.radius = 300;
  settings.focus = 0.2;

  for (int with_depth = 0; with_depth <= 1; with_depth++)
    {
      job.depth = with_depth ? depth : NULL;
      test_progress (job, 2);
      test_progress (job, 0.05);
      test_lack_of_memory (&job);
    }
  test_no_traffic_during_progress (job);
  test_bad_settings (job);

  lb_depth_map_free (depth);
  g_object_unref (job.destination);
  g_object_unref (job.source);
  return check_finish ();
}
