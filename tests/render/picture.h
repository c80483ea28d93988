/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Pictures in memory, and the real renderer run on them. */
#pragma once

#include "check.h"
#include "render/render.h"

#define CHANNELS 4

/* Linear RGBA, not premultiplied.  Maps and selections use the first channel.
 */
typedef struct
{
  int width;
  int height;
  /* Some of babl's conversions crash on less. */
  _Alignas(16) float pixels[];
} Picture;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, g_free)

#define FOR_EACH_PIXEL(picture, x, y)                                          \
  for (int (y) = 0; (y) < (picture)->height; (y)++)                            \
    for (int (x) = 0; (x) < (picture)->width; (x)++)

static inline float *
pixel (const Picture *picture, int x, int y)
{
  return (float *)picture->pixels +
         ((ptrdiff_t)y * picture->width + x) * CHANNELS;
}

Picture *picture_new (int width, int height, float gray);
/* Colours and alpha between the limits. */
Picture *picture_new_noise (int width, int height, float least_color,
                            float least_alpha, uint64_t seed);
/* `format` has four floats.  A JPEG is taken for sRGB. */
Picture *picture_load (const char *path, const char *format);
void picture_set (Picture *picture, int x, int y, float red, float green,
                  float blue, float alpha);
void picture_fill (Picture *picture, LbRect rect, float gray);

GeglBuffer *picture_to_buffer (const Picture *picture, const Babl *format);
Picture *picture_from_buffer (GeglBuffer *buffer);
/* The first channel as "Y float". */
GeglBuffer *picture_to_mask (const Picture *picture);
/* Stretched over the layer. */
LbDepthMap *picture_to_depth (const Picture *map, const Picture *layer,
                              GError **error);

/* The greatest difference in premultiplied colour or alpha; NaN if either
 * picture is not finite. */
double picture_difference (const Picture *a, const Picture *b);
double picture_least_color (const Picture *picture);

/* Members that are not needed stay zero. */
typedef struct
{
  const Picture *selection;
  const Picture *depth;
  /* How the source is stored. */
  const Babl *format;
  /* Renders in separate requests of this size. */
  int piece_width;
  int piece_height;
  int n_threads;
  /* Where the corner of a layer without a map or selection lies. */
  int x;
  int y;
} Extras;

/* Aborts if the render fails. */
Picture *blur_with (const Picture *picture, Extras extras,
                    const char *settings_format, ...) G_GNUC_PRINTF (3, 4);

#define blur(picture, ...) blur_with (picture, (Extras){ 0 }, __VA_ARGS__)

/* Starts GEGL, and makes its warnings fatal. */
void start_gegl (void);

/* On sRGB's scale of 0 to 255, not rounded. */
double to_levels (double linear);
