/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Drafts against the real result, and the order of the previewer's answers. */
#include <math.h>
#include <string.h>

#include "preview/blur-map.h"
#include "preview/previewer.h"
#include "preview/proxy.h"
#include "render/scene/scene-inputs.h"
#include "scenes.h"

/* Not a whole number of bins. */
#define WIDTH 1601
#define HEIGHT 1202
#define STEP 3

/* Lamps smaller than a bin, on a dark ramp. */
static Picture *
night_new (void)
{
  Picture *night = picture_new (WIDTH, HEIGHT, 0);

  FOR_EACH_PIXEL (night, x, y)
    if (x % 200 / 2 == 50 && y % 200 / 2 == 50)
      picture_set (night, x, y, 1, 0.8f, 0.4f, 1);
    else
      picture_set (night, x, y, 0.01f, 0.02f * x / WIDTH, 0.03f, 1);
  return night;
}

static LbPreviewSource
source_for (const LbScene *scene)
{
  return (LbPreviewSource){ .scene = scene,
                            .format = gegl_buffer_get_format (scene->picture) };
}

static LbFrameRequest
request_for (const char *settings)
{
  return (LbFrameRequest){ .settings = settings_from (settings),
                           .area = { 0, 0, WIDTH, HEIGHT },
                           .zoom = 1.0 / STEP };
}

static LbProxy *
proxy_for (const LbScene *scene, const char *text)
{
  const LbSettings settings = settings_from (text);

  return lb_proxy_new (scene, STEP, &settings, NULL, NULL, NULL);
}

static LbFrame *
draft_of (LbProxy *proxy, const LbScene *scene, const char *settings)
{
  const LbPreviewSource source = source_for (scene);
  LbFrameRequest request = request_for (settings);

  request.is_draft = TRUE;
  return lb_proxy_render (proxy, &source, &request, NULL, NULL, NULL);
}

static LbFrame *
exact_frame_of (const LbScene *scene, const LbFrameRequest *request)
{
  const LbPreviewSource source = source_for (scene);

  return lb_frame_render (&source, request, NULL, NULL, NULL);
}

static int
green_at (const LbFrame *frame, int x, int y)
{
  return frame->pixels[y * frame->rect.width + x] >> 8 & 0xff;
}

/* In levels of green, against the mean of each whole bin. */
static double
worst_difference (const LbFrame *frame, const Picture *result)
{
  double worst = 0;

  for (int y = 0; y < HEIGHT / STEP; y++)
    for (int x = 0; x < WIDTH / STEP; x++)
      {
        double sum = 0;

        for (int i = 0; i < STEP * STEP; i++)
          sum += pixel (result, x * STEP + i % STEP, y * STEP + i / STEP)[1];
        worst = check_worst (worst, fabs (green_at (frame, x, y) -
                                          to_levels (sum / (STEP * STEP))));
      }
  return worst;
}

static void
check_drafts (const Picture *night, const LbScene *scene)
{
  /* In this order, each change of the curve must be noticed. */
  static const char *const cases[] = {
    "radius=60",
    "radius=60 highlight-boost=8",
    "radius=60 highlight-boost=8 highlight-threshold=0.99",
    "radius=300 highlight-boost=10 aspect=2 edges=wrap",
  };
  g_autoptr (LbProxy) proxy = proxy_for (scene, "");

  check (lb_proxy_step (&scene->bounds) == STEP, "bins are %d wide", STEP);
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Picture) result = blur (night, "%s", cases[i]);
      g_autoptr (LbFrame) draft = draft_of (proxy, scene, cases[i]);

      /* A lamp moves by up to a pixel, to its bin's centre. */
      check_at_most (worst_difference (draft, result), 12,
                     "the draft follows the result: %s", cases[i]);
      if (i == 1)
        check (green_at (draft, 45, 33) > green_at (draft, 66, 33) + 40,
               "small lamps open into discs");
    }
}

/* Whether the lamp of this column and row has opened into a disc. */
static gboolean
has_disc (LbProxy *proxy, const LbScene *scene, const char *more, int column,
          int row)
{
  g_autofree char *settings =
      g_strconcat ("radius=60 highlight-boost=8 ", more, NULL);
  g_autoptr (LbFrame) draft = draft_of (proxy, scene, settings);

  return green_at (draft, (200 * column + 130) / STEP,
                   (200 * row + 100) / STEP) > 60;
}

/* Each change must reach the same proxy, even one within the same buffer. */
static void
check_drafts_follow_inputs (const LbScene *plain)
{
  g_autoptr (LbScene) scene = lb_scene_copy (plain);
  g_autoptr (LbProxy) proxy = proxy_for (scene, "");
  g_autoptr (GeglBuffer) mask = mask_new (&scene->bounds, 1);
  const LbPlacedMap map = place (mask, &scene->bounds);
  const LbRect left = { 0, 0, 200, HEIGHT }, next = { 200, 0, 200, HEIGHT };

  mask_fill (mask, left, 0);
  lb_scene_set_depth (scene, &map, LB_NEW_REVISION);
  check (has_disc (proxy, scene, "", 1, 1), "a draft blurs what is far");
  check (!has_disc (proxy, scene, "", 0, 1), "but not what is in focus");
  mask_fill (mask, next, 0);
  lb_scene_set_depth (scene, &map, LB_NEW_REVISION);
  check (!has_disc (proxy, scene, "", 1, 1), "it follows a changed map");
  lb_scene_set_depth (scene, NULL, LB_NEW_REVISION);
  check (has_disc (proxy, scene, "", 1, 1), "and its removal");

  lb_scene_set_selection (scene, mask, &scene->bounds, LB_NEW_REVISION);
  check (!has_disc (proxy, scene, "", 1, 1), "what is unselected stays");
  check (has_disc (proxy, scene, "invert-selection=true", 1, 1),
         "unless the sides are swapped");
  mask_fill (mask, next, 1);
  lb_scene_set_selection (scene, mask, &scene->bounds, LB_NEW_REVISION);
  check (has_disc (proxy, scene, "", 1, 1), "it follows a changed selection");
  lb_scene_set_selection (scene, NULL, NULL, LB_NEW_REVISION);

  lb_scene_set_subject (scene, &map, LB_NEW_REVISION);
  check (has_disc (proxy, scene, "", 0, 1) &&
             !has_disc (proxy, scene, "", 1, 1),
         "a draft keeps the subject sharp");
}

/* The middle of an L is not on it. */
static void
check_sharp_point (const LbScene *plain)
{
  g_autoptr (LbScene) scene = lb_scene_copy (plain);
  g_autoptr (LbProxy) proxy = proxy_for (scene, "");
  g_autoptr (GeglBuffer) mask = mask_new (&scene->bounds, 1);
  const LbPlacedMap map = place (mask, &scene->bounds);
  g_autoptr (LbFrame) draft = NULL;
  double x, y;

  mask_fill (mask, (LbRect){ 900, 100, 100, 600 }, 0);
  mask_fill (mask, (LbRect){ 900, 600, 500, 100 }, 0);
  lb_scene_set_depth (scene, &map, LB_NEW_REVISION);
  draft = draft_of (proxy, scene, "radius=9");
  lb_find_sharp_point (draft->prepared, &x, &y);
  check (x * WIDTH > 950 && x * WIDTH < 1000 && fabs (y * HEIGHT - 500) < 30,
         "the sharp point is on what is sharp, near its middle: %.0f, %.0f",
         x * WIDTH, y * HEIGHT);
}

static double
mean_difference (const LbFrame *a, const LbFrame *b)
{
  double sum = 0;

  for (int y = 0; y < a->rect.height; y++)
    for (int x = 0; x < a->rect.width; x++)
      sum += abs (green_at (a, x, y) - green_at (b, x, y));
  return sum / (a->rect.width * a->rect.height);
}

/* Clipped lamps some pixels wide, each in its glow. */
static Picture *
lamps_new (void)
{
  Picture *lamps = picture_new (WIDTH, HEIGHT, 0);

  FOR_EACH_PIXEL (lamps, x, y)
    {
      const float squared = powf (x % 200 - 100, 2) + powf (y % 200 - 100, 2);
      const float light = 0.01f + 40 / powf (1 + squared / 2, 1.7f);

      picture_set (lamps, x, y, MIN (light, 1), MIN (0.7f * light, 1),
                   MIN (0.4f * light, 1), 1);
    }
  return lamps;
}

/* A draft must be much nearer to the exact frame than one without `extra`. */
static void
check_draft_shows (const LbScene *scene, LbProxy *proxy, const char *base,
                   const char *extra)
{
  g_autofree char *all = g_strconcat (base, " ", extra, NULL);
  const LbFrameRequest with = request_for (all);
  g_autoptr (LbFrame) exact = exact_frame_of (scene, &with);
  g_autoptr (LbFrame) draft = draft_of (proxy, scene, all);
  g_autoptr (LbFrame) plain = draft_of (proxy, scene, base);

  check_at_most (mean_difference (draft, exact),
                 0.4 * mean_difference (plain, exact), "a draft shows %s",
                 extra);
}

static void
check_drafts_of_lights (void)
{
  const char *base = "radius=45 highlight-recovery=2";
  g_autoptr (Picture) lamps = lamps_new ();
  g_autoptr (LbScene) scene = scene_new (lamps, "R'G'B' u8");
  g_autoptr (LbProxy) proxy = proxy_for (scene, base);

  check_draft_shows (scene, proxy, "radius=45", "highlight-recovery=2");
  check_draft_shows (scene, proxy, base, "blades=3 cat-eye=0.8");
  check_draft_shows (scene, proxy, base, "focus-shape=band focus-size=0.7");
}

typedef struct
{
  int n_drafts;
  int n_exact;
  int last_green;
  LbFrame *final;
} Answers;

static void
collect (LbFrame *frame, const GError *error, gboolean is_latest, gpointer data)
{
  Answers *answers = data;

  if (error)
    g_error ("%s", error->message);
  answers->last_green = green_at (frame, 0, 0);
  answers->n_drafts += frame->is_draft;
  answers->n_exact += !frame->is_draft;
  if (is_latest && !frame->is_draft)
    answers->final = frame;
  else
    lb_frame_free (frame);
}

static void
check_answers (const LbScene *scene)
{
  Answers answers = { 0 };
  LbPreviewer *previewer = lb_previewer_new (collect, &answers);
  const LbPreviewSource source = source_for (scene);
  LbFrameRequest request = request_for ("highlight-boost=8");
  g_autoptr (LbFrame) expected = NULL;
  int n_answers;

  for (int radius = 1; radius <= 60; radius++)
    {
      request.settings.radius = radius;
      lb_previewer_request (previewer, &source, &request);
    }
  while (!answers.final)
    g_main_context_iteration (NULL, TRUE);
  expected = exact_frame_of (scene, &request);
  check (answers.n_drafts > 0 && answers.n_exact == 1,
         "a burst of requests gets a draft, and one exact frame");
  check (memcmp (answers.final->pixels, expected->pixels,
                 sizeof (guint32) * expected->rect.width *
                     expected->rect.height) == 0,
         "which is that of the last request");
  lb_frame_free (answers.final);

  n_answers = answers.n_drafts + answers.n_exact;
  lb_previewer_request (previewer, &source, &request);
  while (!g_main_context_pending (NULL))
    g_thread_yield ();
  lb_previewer_free (previewer);
  while (g_main_context_iteration (NULL, FALSE))
    ;
  check (answers.n_drafts + answers.n_exact == n_answers,
         "nothing is answered after closing");
}

/* Stripes and lamps behind a wire that is in no bin's middle. */
static void
check_reduced_final_frame (void)
{
  const GeglRectangle bounds = { 0, 0, 2400, 1600 };
  g_autoptr (Picture) picture = picture_new (bounds.width, bounds.height, 0);
  g_autoptr (GeglBuffer) depths = mask_new (&bounds, 1);
  const LbPlacedMap map = place (depths, &bounds);
  LbFrameRequest request = request_for (
      "radius=40 highlight-boost=3 focus-at-point=true focus-y=0.1");
  Answers answers = { 0 };
  g_autoptr (LbPreviewer) previewer = lb_previewer_new (collect, &answers);
  g_autoptr (LbScene) scene = NULL;
  g_autoptr (LbFrame) exact = NULL;
  LbPreviewSource source;

  FOR_EACH_PIXEL (picture, x, y)
    {
      const float gray = x % 200 < 6 && y % 200 < 6 ? 1 : x % 50 / 200.0f;

      picture_set (picture, x, y, gray, gray, gray, 1);
    }
  mask_fill (depths, (LbRect){ 1200, 0, 1, 1600 }, 0.2f);
  mask_fill (depths, (LbRect){ 400, 400, 600, 800 }, 0.2f);
  scene = scene_new (picture, "R'G'B' u8");
  lb_scene_set_depth (scene, &map, LB_NEW_REVISION);
  source = source_for (scene);
  request.area = bounds;
  request.zoom = 0.3;
  lb_previewer_request (previewer, &source, &request);
  while (!answers.final)
    g_main_context_iteration (NULL, TRUE);
  exact = exact_frame_of (scene, &request);
  check (answers.final->prepared->job->bounds.width == bounds.width / 2 &&
             gegl_rectangle_equal (&answers.final->rect, &exact->rect),
         "far zoomed out, the final frame is from a reduced scene");
  check_at_most (mean_difference (answers.final, exact), 1,
                 "and looks the same");
  lb_frame_free (answers.final);
}

/* The thumbnail here is unlike the layer, to tell which one a frame is from. */
static void
check_thumbnail_first (const LbScene *whole)
{
  const GeglRectangle size = lb_proxy_thumbnail_size (&whole->bounds);
  g_autoptr (Picture) white = picture_new (size.width, size.height, 1);
  g_autoptr (GeglBuffer) thumbnail =
      picture_to_buffer (white, babl_format ("R'G'B' u8"));
  const LbFrameRequest request = request_for ("radius=5");
  g_autoptr (LbScene) empty = lb_scene_new ();
  LbPreviewSource source = source_for (whole);
  Answers answers = { 0 };
  g_autoptr (LbPreviewer) previewer = NULL;

  lb_scene_set_picture (empty, NULL, &whole->bounds, LB_NEW_REVISION);
  source.scene = empty;
  source.thumbnail = thumbnail;
  previewer = lb_previewer_new (collect, &answers);
  lb_previewer_request (previewer, &source, &request);
  while (!answers.n_drafts)
    g_main_context_iteration (NULL, TRUE);
  check (answers.last_green == 255 && !answers.final,
         "before the layer has come, the thumbnail gives a draft");

  source.scene = whole;
  lb_previewer_request (previewer, &source, &request);
  while (!answers.final)
    g_main_context_iteration (NULL, TRUE);
  check (answers.last_green < 20, "and then the layer the exact frame");
  lb_frame_free (answers.final);
}

/* One bad pixel must not blank the draft. */
static void
check_gray_with_nan (void)
{
  g_autoptr (Picture) flat = picture_new (WIDTH, HEIGHT, 0.2f);
  g_autoptr (LbProxy) proxy = NULL;
  g_autoptr (LbFrame) draft = NULL;
  g_autoptr (LbScene) scene = scene_new (flat, "YA float");

  gegl_buffer_set (scene->picture, GEGL_RECTANGLE (9, 9, 2, 1), 0, NULL,
                   (float[]){ NAN, 1, INFINITY, 1 }, GEGL_AUTO_ROWSTRIDE);
  proxy = proxy_for (scene, "");
  draft = draft_of (proxy, scene, "radius=30");
  check_at_most (worst_difference (draft, flat), 1,
                 "grey with a NaN and an infinity stays flat");
}

int
main (void)
{
  g_autoptr (Picture) night = night_new ();
  g_autoptr (LbScene) scene = NULL;

  start_gegl ();
  scene = scene_new (night, "R'G'B' u16");
  check_drafts (night, scene);
  check_drafts_follow_inputs (scene);
  check_sharp_point (scene);
  check_answers (scene);
  check_reduced_final_frame ();
  check_thumbnail_first (scene);
  check_drafts_of_lights ();
  check_gray_with_nan ();
  return check_finish ();
}
