/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What coverage each kind of matte gives, and what is said of a wrong one. */
#include <math.h>
#include <string.h>

#include "picture.h"

static const GeglRectangle layer = { 0, 0, 600, 400 };

/* The picture's numbers are stored as they are, in that format's curve. */
static LbSubject *
fit (const Picture *matte, const char *format, LbPlacedMap source)
{
  const GeglRectangle extent = { 0, 0, matte->width, matte->height };
  g_autoptr (GeglBuffer) buffer =
      gegl_buffer_new (&extent, babl_format (format));

  gegl_buffer_set (buffer, &extent, 0, babl_format ("R'G'B'A float"),
                   matte->pixels, GEGL_AUTO_ROWSTRIDE);
  source.buffer = buffer;
  source.extent = extent;
  if (source.placement.width == 0)
    source.placement = layer;
  return lb_subject_new (&source, &layer, NULL, NULL, NULL);
}

static float
coverage_at (const LbSubject *subject, int x, int y)
{
  float value;

  gegl_buffer_get (subject->buffer, GEGL_RECTANGLE (x, y, 1, 1), 1,
                   babl_format ("Y float"), &value, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_NONE);
  return value;
}

static void
test_ramp (int width, int height, const char *format)
{
  g_autoptr (Picture) matte = picture_new (width, height, 0);
  g_autoptr (LbSubject) subject = NULL;
  double worst = 0;

  FOR_EACH_PIXEL (matte, x, y)
    picture_fill (matte, (LbRect){ x, y, 1, 1 },
                  0.7f * (x + 0.5f) / width + 0.3f * (y + 0.5f) / height);
  subject = fit (matte, format, (LbPlacedMap){ .is_decoded = TRUE });
  for (int y = 10; y < 390; y += 7)
    for (int x = 10; x < 590; x += 7)
      worst = check_worst (worst, fabs (coverage_at (subject, x, y) -
                                        0.7 * (x + 0.5) / 600 -
                                        0.3 * (y + 0.5) / 400));
  check_at_most (worst, 3e-4,
                 "the stored grey of %d x %d in %s is the coverage", width,
                 height, format);
  check (!subject->warning, "and nothing is wrong with it");
}

static void
test_reduced_hairs (void)
{
  g_autoptr (Picture) matte = picture_new (2400, 8, 0);
  g_autoptr (LbSubject) subject = NULL;

  for (int x = 0; x < 2400; x += 4)
    picture_fill (matte, (LbRect){ x, 0, 1, 8 }, 1);
  subject = fit (matte, "Y' u8", (LbPlacedMap){ 0 });
  check_at_most (fabs (coverage_at (subject, 300, 200) - 0.25), 1e-3,
                 "a larger matte is averaged");
}

static void
test_transparency (void)
{
  g_autoptr (Picture) cut_out = picture_new_noise (100, 100, 0, 1, 4);
  g_autoptr (Picture) framed = picture_new (600, 400, 0);
  g_autoptr (LbSubject) placed = NULL;
  g_autoptr (LbSubject) gray = NULL;

  FOR_EACH_PIXEL (cut_out, x, y)
    pixel (cut_out, x, y)[3] = x < 20 ? 0 : x < 40 ? 0.4f : 1;
  placed = fit (cut_out, "R'G'B'A u8",
                (LbPlacedMap){ .placement = { 200, 100, 100, 100 } });
  check (coverage_at (placed, 210, 150) == 0 &&
             fabs (coverage_at (placed, 230, 150) - 0.4) < 1e-4 &&
             coverage_at (placed, 299, 150) == 1,
         "a cut-out gives its alpha");
  check (coverage_at (placed, 300, 150) == 0, "and ends at its border");

  picture_fill (framed, (LbRect){ 200, 100, 100, 100 }, 1);
  FOR_EACH_PIXEL (framed, x, y)
    pixel (framed, x, y)[3] = x > 20;
  gray = fit (framed, "Y'A u8", (LbPlacedMap){ 0 });
  check (coverage_at (gray, 100, 150) == 0 && coverage_at (gray, 250, 150) == 1,
         "a matte with a transparent margin is no cut-out");
}

static void
test_warning (int width, int height, float ground, float patch,
              const char *word)
{
  g_autoptr (Picture) matte = picture_new (width, height, ground);
  g_autoptr (LbSubject) subject = NULL;

  picture_fill (matte, (LbRect){ 10, 10, 20, 20 }, patch);
  subject = fit (matte, "Y' float", (LbPlacedMap){ 0 });
  check (word ? subject->warning && strstr (subject->warning, word)
              : !subject->warning,
         "%g on %g, %d x %d: %s", patch, ground, width, height,
         word ? word : "no warning");
}

int
main (void)
{
  start_gegl ();
  test_ramp (600, 400, "Y' u16");
  test_ramp (32, 32, "Y' float");
  test_ramp (900, 700, "R'G'B' u16");
  test_reduced_hairs ();
  test_transparency ();
  test_warning (60, 40, 0, 0.2f, "blank");
  test_warning (60, 40, 0, NAN, "blank");
  test_warning (60, 40, 1, 1, "whole layer");
  test_warning (40, 60, 0, 1, "sideways");
  test_warning (50, 50, 0, 1, "another shape");
  test_warning (100, 67, 0, 1, NULL);
  return check_finish ();
}
