/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Hierarchical interpolation,
 * then zlib.  Each pixel is predicted by the mean of two coarser ones,
 * so flat and smooth areas leave nothing but zeros. */
#include "plane-code.h"

#include <gio/gio.h>
#include <math.h>

/* Part of the stored format.  A strip's first and last rows are the coarsest.
 */
#define COARSEST 64
#define STRIP_HEIGHT (COARSEST + 1)
#define MAX_SIDE 524288
/* A residual takes one byte, or this one and three more. */
#define ESCAPE 255
#define MAX_RESIDUAL_SIZE 4

#define WHITE_8_BIT 255
#define WHITE_16_BIT 65535
#define WHITE_10_BIT 1023

/* In levels, how far off a prediction may be and still count as right.  For one
 * greatest error, fine levels with a wide tolerance take the least room. */
#define EXACT 0.5f
#define NEARLY_EXACT 0.75f
#define LOOSE 3.0f

typedef struct
{
  int width;
  int height;
  int white;
  float tolerance;
  /* The pixels, in 0..1, and as the decoder has them. */
  float *values;
  int *levels;
  /* The residuals, up to `next`; when decoding, up to `end`. */
  guint8 *bytes;
  guint8 *next;
  const guint8 *end;
} Strip;

/* Gives the pixel at this index its level. */
typedef int (*CodeFunc) (Strip *strip, ptrdiff_t index, int prediction);

/* One block, for g_free().  NULL if memory ran out. */
static Strip *
strip_new (int width, int white)
{
  const gsize count = (gsize)width * STRIP_HEIGHT;
  Strip *strip =
      g_try_malloc0 (sizeof *strip + count * (sizeof (float) + sizeof (int) +
                                              MAX_RESIDUAL_SIZE));

  if (!strip)
    return NULL;
  strip->width = width;
  strip->white = white;
  strip->values = (float *)(strip + 1);
  strip->levels = (int *)(strip->values + count);
  strip->bytes = (guint8 *)(strip->levels + count);
  return strip;
}

static inline void
code_between (Strip *strip, CodeFunc code, ptrdiff_t index, ptrdiff_t distance,
              gboolean has_next)
{
  const int before = strip->levels[index - distance];
  const int after = has_next ? strip->levels[index + distance] : before;

  strip->levels[index] = code (strip, index, (before + after) / 2);
}

/* From the coarsest pixels to the finest. */
static inline void
code_strip (Strip *strip, CodeFunc code)
{
  const ptrdiff_t width = strip->width;
  int last = 0;

  strip->next = strip->bytes;
  for (int y = 0; y < strip->height; y += COARSEST)
    for (int x = 0; x < width; x += COARSEST)
      last = strip->levels[y * width + x] = code (strip, y * width + x, last);
  for (int step = COARSEST / 2; step > 0; step /= 2)
    {
      for (int y = 0; y < strip->height; y += 2 * step)
        for (int x = step; x < width; x += 2 * step)
          code_between (strip, code, y * width + x, step, x + step < width);
      for (int y = step; y < strip->height; y += 2 * step)
        for (int x = 0; x < width; x += step)
          code_between (strip, code, y * width + x, step * width,
                        y + step < strip->height);
    }
}

/* Black and white stay exact: a matte must not turn faintly transparent. */
static int
write_residual (Strip *strip, ptrdiff_t index, int prediction)
{
  const float value = strip->values[index];
  const gboolean is_inside = value > 0 && value < 1;
  const float exact = (is_inside ? value : value >= 1) * strip->white;
  const int level = is_inside && fabsf (exact - prediction) < strip->tolerance
                        ? prediction
                        : (int)lrintf (exact);
  const int residual = level - prediction;
  const int folded = residual < 0 ? -2 * residual - 1 : 2 * residual;

  *strip->next++ = MIN (folded, ESCAPE);
  for (int shift = 0; folded >= ESCAPE && shift < 24; shift += 8)
    *strip->next++ = folded >> shift & 0xFF;
  return level;
}

/* Beyond the end it reads zeros, and leaves `next` NULL. */
static int
read_byte (Strip *strip)
{
  if (strip->next == strip->end)
    strip->next = NULL;
  return strip->next ? *strip->next++ : 0;
}

static int
read_residual (Strip *strip, ptrdiff_t index, int prediction)
{
  int folded = read_byte (strip);
  int level;

  if (folded == ESCAPE)
    {
      folded = 0;
      for (int shift = 0; shift < 24; shift += 8)
        folded |= read_byte (strip) << shift;
    }
  level = prediction + (folded & 1 ? -(folded + 1) / 2 : folded / 2);
  level = CLAMP (level, 0, strip->white);
  strip->values[index] = (float)level / strip->white;
  return level;
}

/* Takes the converter.  The size of the output, or 0 if it did not end. */
static gsize
convert (gpointer converter, const void *in, gsize in_size, void *out,
         gsize out_size)
{
  gsize n_read, n_written;
  const GConverterResult result =
      g_converter_convert (converter, in, in_size, out, out_size,
                           G_CONVERTER_INPUT_AT_END, &n_read, &n_written, NULL);

  g_object_unref (converter);
  return result == G_CONVERTER_FINISHED ? n_written : 0;
}

static GVariant *
compress_strip (const Strip *strip)
{
  const gsize size = strip->next - strip->bytes;
  /* More than zlib's worst case. */
  const gsize room = size + size / 8 + 128;
  g_autofree guint8 *packed = g_malloc (room);

  return g_variant_new_fixed_array (
      G_VARIANT_TYPE_BYTE, packed,
      convert (g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, 5),
               strip->bytes, size, packed, room),
      1);
}

static gboolean
has_only_whole_levels (const Strip *strip)
{
  for (ptrdiff_t i = 0; i < (ptrdiff_t)strip->width * strip->height; i++)
    {
      const float level = strip->values[i] * strip->white;

      if (fabsf (level - rintf (level)) > 0.5f * WHITE_8_BIT / WHITE_16_BIT)
        return FALSE;
    }
  return TRUE;
}

typedef struct
{
  GeglBuffer *buffer;
  GeglRectangle extent;
  const Babl *format;
} Plane;

/* FALSE if they take more than `budget`, or must be exact and are not. */
static gboolean
encode_strips (const Plane *plane, Strip *strip, gsize budget,
               GVariantBuilder *strips)
{
  const GeglRectangle *extent = &plane->extent;
  gsize size = 0;

  for (int y = 0; y < extent->height && size <= budget; y += STRIP_HEIGHT)
    {
      GVariant *packed;

      strip->height = MIN (STRIP_HEIGHT, extent->height - y);
      gegl_buffer_get (plane->buffer,
                       GEGL_RECTANGLE (extent->x, extent->y + y, strip->width,
                                       strip->height),
                       1, plane->format, strip->values, GEGL_AUTO_ROWSTRIDE,
                       GEGL_ABYSS_NONE);
      if (strip->tolerance == EXACT && !has_only_whole_levels (strip))
        return FALSE;
      code_strip (strip, write_residual);
      packed = compress_strip (strip);
      g_variant_builder_add_value (strips, packed);
      size += g_variant_get_size (packed);
    }
  return size <= budget;
}

static GVariant *
try_encoding (const Plane *plane, int white, float tolerance, gsize budget)
{
  g_auto (GVariantBuilder) strips =
      G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE_BYTESTRING_ARRAY);
  Strip *strip = strip_new (plane->extent.width, white);
  gboolean fits;

  if (!strip)
    return NULL;
  strip->tolerance = tolerance;
  fits = encode_strips (plane, strip, budget, &strips);
  g_free (strip);
  return fits ? g_variant_new (LB_PLANE_TYPE, plane->extent.width,
                               plane->extent.height, white, &strips)
              : NULL;
}

GVariant *
lb_plane_encode (GeglBuffer *buffer, const GeglRectangle *extent,
                 const Babl *format, gsize budget, gsize limit)
{
  const Plane plane = { buffer, *extent, format };
  GVariant *code =
      try_encoding (&plane, WHITE_8_BIT, EXACT, MIN (budget, limit));

  if (!code)
    code =
        try_encoding (&plane, WHITE_16_BIT, NEARLY_EXACT, MIN (budget, limit));
  for (int white = WHITE_16_BIT; !code && white >= WHITE_10_BIT; white /= 4)
    code = try_encoding (&plane, white, LOOSE,
                         white > WHITE_10_BIT ? MIN (budget, limit) : limit);
  return code;
}

static gboolean
decode_strip (Strip *strip, GVariant *packed)
{
  gsize size;
  const void *data = g_variant_get_fixed_array (packed, &size, 1);

  if (size == 0)
    return FALSE;
  strip->end = strip->bytes +
               convert (g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB),
                        data, size, strip->bytes,
                        (gsize)strip->width * STRIP_HEIGHT * MAX_RESIDUAL_SIZE);
  code_strip (strip, read_residual);
  return strip->next == strip->end;
}

static GeglBuffer *
decode_strips (GVariant *strips, Strip *strip, int height)
{
  const Babl *format = babl_format ("Y float");
  g_autoptr (GeglBuffer) buffer =
      gegl_buffer_new (GEGL_RECTANGLE (0, 0, strip->width, height), format);

  for (int y = 0; y < height; y += STRIP_HEIGHT)
    {
      g_autoptr (GVariant) packed =
          g_variant_get_child_value (strips, y / STRIP_HEIGHT);

      strip->height = MIN (STRIP_HEIGHT, height - y);
      if (!decode_strip (strip, packed))
        return NULL;
      gegl_buffer_set (buffer,
                       GEGL_RECTANGLE (0, y, strip->width, strip->height), 0,
                       format, strip->values, GEGL_AUTO_ROWSTRIDE);
    }
  return g_steal_pointer (&buffer);
}

GeglBuffer *
lb_plane_decode (GVariant *plane, gint64 max_pixels)
{
  g_autoptr (GVariant) strips = NULL;
  GeglBuffer *buffer;
  Strip *strip;
  int width, height;
  guint16 white;

  g_variant_get (plane, "(iiq@aay)", &width, &height, &white, &strips);
  if (MIN (width, height) < 1 || MAX (width, height) > MAX_SIDE || white == 0 ||
      (gint64)width * height > max_pixels ||
      g_variant_n_children (strips) != (gsize)(height - 1) / STRIP_HEIGHT + 1)
    return NULL;
  strip = strip_new (width, white);
  buffer = strip ? decode_strips (strips, strip, height) : NULL;
  g_free (strip);
  return buffer;
}
