/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Automatic focus on drawn scenes, whose things have known depths. */
#include <math.h>

#include "picture.h"
#include "render/focus/auto-focus.h"

#define WIDTH 900
#define HEIGHT 600
#define HORIZON 240

/* Upright, with a depth that runs from its left side to its right. */
typedef struct
{
  GeglRectangle box;
  float left;
  float right;
} Thing;

/* Each stands on the ground.  The middle of the picture holds the last two. */
static const Thing post = { { 20, 100, 60, 460 }, 0.11f, 0.11f };
static const Thing horse = { { 250, 150, 250, 300 }, 0.32f, 0.52f };
static const Thing hut = { { 600, 160, 120, 150 }, 0.8f, 0.82f };

static float
ground_at (int y)
{
  return MIN (1, (float)(HEIGHT - y) / (HEIGHT - HORIZON));
}

static void
draw (Picture *depth, const Thing *thing)
{
  const GeglRectangle *box = &thing->box;

  for (int x = 0; x < box->width; x++)
    picture_fill (depth, (LbRect){ box->x + x, box->y, 1, box->height },
                  thing->left + (thing->right - thing->left) * x / box->width);
}

static Picture *
new_ground (void)
{
  Picture *depth = picture_new (WIDTH, HEIGHT, 1);

  for (int y = 0; y < HEIGHT; y++)
    picture_fill (depth, (LbRect){ 0, y, WIDTH, 1 }, ground_at (y));
  return depth;
}

static Picture *
new_field (void)
{
  Picture *depth = new_ground ();

  draw (depth, &post);
  draw (depth, &horse);
  draw (depth, &hut);
  return depth;
}

static Picture *
new_mask (const GeglRectangle *first, const GeglRectangle *second)
{
  Picture *mask = picture_new (WIDTH, HEIGHT, 0);

  picture_fill (mask, lb_rect_from_gegl (first), 1);
  if (second)
    picture_fill (mask, lb_rect_from_gegl (second), 1);
  return mask;
}

static LbAutoFocus *
new_auto_focus (const Picture *depth, const Picture *subject,
                const GeglRectangle *region)
{
  g_autoptr (GeglBuffer) depths = picture_to_mask (depth);
  g_autoptr (GeglBuffer) coverage = subject ? picture_to_mask (subject) : NULL;

  return lb_auto_focus_new (&(LbDepthMap){ .buffer = depths, .greatest = 1 },
                            coverage, region);
}

static LbSettings
apply (const LbAutoFocus *auto_focus, const char *text)
{
  LbSettings settings;

  lb_settings_init (&settings);
  settings.auto_focus = TRUE;
  g_assert_true (lb_settings_parse (&settings, text, NULL));
  lb_auto_focus_apply (auto_focus, &settings);
  g_assert_true (lb_settings_check (&settings, NULL));
  return settings;
}

/* These depths are sharp, and little else. */
static void
check_sharp (const LbAutoFocus *auto_focus, const char *text, double nearest,
             double farthest, const char *name)
{
  const LbSettings settings = apply (auto_focus, text);
  const double before = nearest - (settings.focus - settings.focus_range / 2);
  const double behind = settings.focus + settings.focus_range / 2 - farthest;

  check (MIN (before, behind) > 0.02 && MAX (before, behind) < 0.12 &&
             !settings.auto_focus && !settings.focus_at_point,
         "%s (%.3f to spare before, %.3f behind)", name, before, behind);
}

static void
test_what_comes_first (void)
{
  g_autoptr (Picture) field = new_field ();
  g_autoptr (Picture) mask = new_mask (&post.box, NULL);
  g_autoptr (Picture) blank = picture_new (WIDTH, HEIGHT, 0.3f);
  g_autoptr (LbAutoFocus) plain = new_auto_focus (field, blank, NULL);
  g_autoptr (LbAutoFocus) aimed = new_auto_focus (field, NULL, &hut.box);
  g_autoptr (LbAutoFocus) masked = new_auto_focus (field, mask, &hut.box);
  g_autoptr (LbAutoFocus) astray =
      new_auto_focus (field, NULL, GEGL_RECTANGLE (-50, 2000, 10, 10));

  check_sharp (plain, "", horse.left, horse.right,
               "unaided, the nearest upright thing in the middle");
  check_sharp (aimed, "", hut.left, hut.right, "the camera's region first");
  check_sharp (astray, "", horse.left, horse.right, "unless it lies outside");
  check_sharp (masked, "", post.left, post.right, "the subject before that");
  check_sharp (masked, "focus-at-point=true focus-x=0.29 focus-y=0.4",
               horse.left, horse.right, "all of the thing at a point first");
  check_sharp (masked, "focus-at-point=true focus-x=0.9 focus-y=0.8",
               ground_at (480), ground_at (480) + 0.001,
               "a point on the ground keeps a strip of it");
  check (apply (plain, "auto-focus=false focus=0.9").focus == 0.9,
         "nothing changes unless it is asked for");
}

static void
test_specks (void)
{
  g_autoptr (Picture) field = new_field ();
  g_autoptr (LbAutoFocus) auto_focus = NULL;

  for (int x = 520; x < 700; x += 20)
    draw (field, &(Thing){ { x, 125, 16, 40 }, 0.02f, 0.02f });
  auto_focus = new_auto_focus (field, NULL, NULL);
  check_sharp (auto_focus, "", horse.left, horse.right,
               "small things before it are passed over");
}

static void
test_subjects (void)
{
  g_autoptr (Picture) field = new_field ();
  g_autoptr (Picture) both = new_mask (&horse.box, &post.box);
  g_autoptr (Picture) loose =
      new_mask (&horse.box, GEGL_RECTANGLE (300, 100, 150, 50));
  g_autoptr (Picture) thin = new_mask (GEGL_RECTANGLE (40, 200, 4, 200), NULL);
  g_autoptr (LbAutoFocus) pair = new_auto_focus (field, both, NULL);
  g_autoptr (LbAutoFocus) leaking = new_auto_focus (field, loose, NULL);
  g_autoptr (LbAutoFocus) stalk = new_auto_focus (field, thin, NULL);

  check_sharp (pair, "", post.left, horse.right, "two subjects are both sharp");
  check_sharp (pair, "focus-at-point=true focus-x=0.05", post.left, post.right,
               "a point chooses one of them");
  check_sharp (leaking, "", horse.left, horse.right,
               "sky within the mask stays blurred");
  check_sharp (stalk, "", post.left, post.right, "a thin subject counts");
}

static void
test_loose_outline (void)
{
  g_autoptr (Picture) window = picture_new (WIDTH, HEIGHT, 0.1f);
  g_autoptr (Picture) mask =
      new_mask (GEGL_RECTANGLE (597, 157, 126, 156), NULL);
  g_autoptr (LbAutoFocus) auto_focus = NULL;

  draw (window, &hut);
  auto_focus = new_auto_focus (window, mask, NULL);
  check_sharp (auto_focus, "", hut.left, hut.right,
               "a mask may overlap the window round its subject");
}

static void
test_inverted (void)
{
  g_autoptr (Picture) field = new_field ();
  g_autoptr (Picture) loose =
      new_mask (&horse.box, GEGL_RECTANGLE (300, 100, 150, 50));
  g_autoptr (LbAutoFocus) plain = NULL;
  g_autoptr (LbAutoFocus) leaking = NULL;

  FOR_EACH_PIXEL (field, x, y)
    *pixel (field, x, y) = 1 - *pixel (field, x, y);
  plain = new_auto_focus (field, NULL, NULL);
  leaking = new_auto_focus (field, loose, NULL);
  check_sharp (plain, "invert-depth=true", horse.left, horse.right,
               "inverted, the same thing is the nearest");
  check_sharp (leaking, "invert-depth=true", horse.left, horse.right,
               "inverted, the same end is trimmed");
  check_sharp (plain,
               "invert-depth=true focus-at-point=true focus-x=0.7 focus-y=0.3",
               hut.left, hut.right, "inverted, at a point");
}

static void
test_wall_and_wire (void)
{
  g_autoptr (Picture) depth = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (LbAutoFocus) auto_focus = NULL;

  draw (depth, &(Thing){ { 0, 0, WIDTH, HEIGHT }, 0.1f, 1 });
  picture_fill (depth, (LbRect){ 0, 0, WIDTH, 1 }, 0);
  auto_focus = new_auto_focus (depth, NULL, NULL);
  check_sharp (auto_focus, "focus-at-point=true", 0.47, 0.63,
               "of a receding wall, only the part at the point");
  check_sharp (auto_focus, "focus-at-point=true focus-y=0", 0, 0,
               "a wire one pixel thick");
}

static void
test_thing_as_mask (void)
{
  g_autoptr (Picture) field = new_field ();
  g_autoptr (LbAutoFocus) auto_focus = new_auto_focus (field, NULL, NULL);
  g_autoptr (Picture) mask = NULL;
  double inside = 0, outside = 0, cell_area;
  LbPlacedMap thing;

  lb_auto_focus_find_thing (auto_focus, 0.5, 0.4, &thing);
  mask = picture_from_buffer (thing.buffer);
  cell_area = (double)WIDTH * HEIGHT / mask->width / mask->height;
  FOR_EACH_PIXEL (mask, x, y)
    {
      const GeglRectangle at = { x * WIDTH / mask->width + 1,
                                 y * HEIGHT / mask->height + 1, 1, 1 };

      *(gegl_rectangle_contains (&horse.box, &at) ? &inside : &outside) +=
          *pixel (mask, x, y) * cell_area / horse.box.width / horse.box.height;
    }
  check (gegl_rectangle_equal_coords (&thing.placement, 0, 0, WIDTH, HEIGHT),
         "the mask lies over the layer");
  check_at_most (fabs (inside - 1), 0.02, "it covers the thing");
  check_at_most (outside, 0.05, "and little of the ground");
  lb_placed_map_clear (&thing);
}

static void
test_any_map (void)
{
  uint64_t seed = 24;
  gboolean is_sharp = TRUE;

  for (int i = 0; i < 60; i++)
    {
      const int width = check_random_int (&seed, 1, i % 2 ? 3 : 80);
      const int height = check_random_int (&seed, 1, i % 3 ? 80 : 3);
      g_autoptr (Picture) depth = picture_new_noise (width, height, 0, 1, i);
      g_autoptr (Picture) mask = picture_new_noise (width, height, 0, 1, ~i);
      g_autoptr (LbAutoFocus) auto_focus =
          new_auto_focus (depth, i % 5 ? NULL : mask, NULL);
      const LbSettings settings = apply (
          auto_focus, i % 4 ? "" : "focus-at-point=true focus-x=1 focus-y=1");
      gboolean has_sharp = FALSE;

      FOR_EACH_PIXEL (depth, x, y)
        has_sharp |= fabs (*pixel (depth, x, y) - settings.focus) <
                     settings.focus_range / 2;
      is_sharp &= has_sharp;
    }
  check (is_sharp, "in noise of any size, something is sharp");
}

int
main (void)
{
  start_gegl ();
  test_what_comes_first ();
  test_specks ();
  test_subjects ();
  test_loose_outline ();
  test_inverted ();
  test_wall_and_wire ();
  test_thing_as_mask ();
  test_any_map ();
  return check_finish ();
}
