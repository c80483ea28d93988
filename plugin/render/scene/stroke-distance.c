/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Plain distances to a path, and geodesic ones: each square between the
 * stroke's core and its surroundings is placed by how hard it is to reach from
 * either (Criminisi, Sharp and Blake, "GeoS", 2008).  Joint bilateral
 * upsampling (Kopf and others, 2007) then takes them from the squares to the
 * pixels. */
#include "stroke-distance.h"

#include <math.h>

/* Crossing from black to white in one channel counts as this many squares.  It
 * goes by the square of the difference, so that an outline outweighs texture.
 */
#define CONTRAST_COST 4000.0f
/* In levels: a square whose colour is this far from a pixel's counts a quarter.
 */
#define COLOR_SPREAD 16.0f
#define N_SWEEPS 4
#define N_COLORS 3
#define UNREACHED 1e9f

typedef struct
{
  float x;
  float y;
} Vector;

/* In the grid's own squares. */
static Vector
locate (const LbDistances *distances, LbStrokePoint point,
        const GeglRectangle *bounds)
{
  const double x = bounds->x + (double)point.x * bounds->width;
  const double y = bounds->y + (double)point.y * bounds->height;

  return (Vector){ x / distances->step - distances->grid.x - 0.5,
                   y / distances->step - distances->grid.y - 0.5 };
}

static inline float
squared_distance (float x, float y, Vector from, Vector along)
{
  const float dx = x - from.x, dy = y - from.y;
  const float share = (dx * along.x + dy * along.y) /
                      (along.x * along.x + along.y * along.y + 1e-6f);
  const float across_x = dx - CLAMP (share, 0, 1) * along.x;
  const float across_y = dy - CLAMP (share, 0, 1) * along.y;

  return across_x * across_x + across_y * across_y;
}

/* Lowers squared distances in squares.  FALSE if it is out of reach. */
static gboolean
add_segment (const LbDistances *distances, Vector from, Vector to, float reach)
{
  const int width = distances->grid.width, height = distances->grid.height;
  const Vector along = { to.x - from.x, to.y - from.y };
  const int left = fmaxf (fminf (from.x, to.x) - reach, 0);
  const int top = fmaxf (fminf (from.y, to.y) - reach, 0);
  const int right = fminf (fmaxf (from.x, to.x) + reach + 1, width);
  const int bottom = fminf (fmaxf (from.y, to.y) + reach + 1, height);

  if (left >= right || top >= bottom ||
      sqrtf (squared_distance (width / 2.0f, height / 2.0f, from, along)) >
          reach + hypotf (width, height) / 2)
    return FALSE;
  for (int y = top; y < bottom; y++)
    {
      float *row = distances->values + (ptrdiff_t)y * width;

      for (int x = left; x < right; x++)
        row[x] = MIN (row[x], squared_distance (x, y, from, along));
    }
  return TRUE;
}

gboolean
lb_distances_measure (const LbDistances *distances, const LbStroke *stroke,
                      const GeglRectangle *bounds, float reach)
{
  const int count = distances->grid.width * distances->grid.height;
  const float squares = reach / distances->step;
  gboolean is_near = FALSE;

  for (int i = 0; i < count; i++)
    distances->values[i] = squares * squares;
  for (int i = 0; i < stroke->n_points; i++)
    is_near |= add_segment (
        distances, locate (distances, stroke->points[MAX (i - 1, 0)], bounds),
        locate (distances, stroke->points[i], bounds), squares);
  for (int i = 0; is_near && i < count; i++)
    distances->values[i] = sqrtf (distances->values[i]) * distances->step;
  return is_near;
}

typedef struct
{
  float from_core;
  float from_outside;
} Costs;

static inline int
contrast (const guint8 *a, const guint8 *b)
{
  int sum = 0;

  for (int c = 0; c < N_COLORS; c++)
    sum += (a[c] - b[c]) * (a[c] - b[c]);
  return sum;
}

static inline void
relax (Costs *costs, const guint8 *colors, ptrdiff_t index, ptrdiff_t neighbour,
       float length)
{
  Costs *own = &costs[index];

  length += CONTRAST_COST / (G_MAXUINT8 * G_MAXUINT8) *
            contrast (colors + N_COLORS * index, colors + N_COLORS * neighbour);
  own->from_core = MIN (own->from_core, costs[neighbour].from_core + length);
  own->from_outside =
      MIN (own->from_outside, costs[neighbour].from_outside + length);
}

/* One raster scan over the squares of the ring, forwards or backwards. */
static void
sweep (Costs *costs, const guint8 *colors, const GArray *ring, int width,
       int direction)
{
  for (guint i = 0; i < ring->len; i++)
    {
      const int index =
          g_array_index (ring, int, direction > 0 ? i : ring->len - 1 - i);

      relax (costs, colors, index, index - direction, 1);
      relax (costs, colors, index, index - direction * width, 1);
      relax (costs, colors, index, index - direction * width - 1, G_SQRT2);
      relax (costs, colors, index, index - direction * width + 1, G_SQRT2);
    }
}

/* Returns the indices of the squares in between, but for the grid's border. */
static GArray *
seed (Costs *costs, const LbDistances *distances, float inner, float outer)
{
  const int width = distances->grid.width, height = distances->grid.height;
  GArray *ring = g_array_new (FALSE, FALSE, sizeof (int));

  for (int y = 0, i = 0; y < height; y++)
    for (int x = 0; x < width; x++, i++)
      {
        const float past_core =
            (distances->values[i] - inner) / distances->step;
        const float inside = (outer - distances->values[i]) / distances->step;

        costs[i] = (Costs){ past_core > 0 ? UNREACHED : past_core,
                            inside > 0 ? UNREACHED : inside };
        if (past_core > 0 && inside > 0 && x > 0 && y > 0 && x < width - 1 &&
            y < height - 1)
          g_array_append_val (ring, i);
      }
  return ring;
}

static guint8 *
read_colors (GeglBuffer *picture, const GeglRectangle *rect, int step)
{
  guint8 *colors = g_malloc_n ((size_t)rect->width * rect->height, N_COLORS);

  gegl_buffer_get (
      picture, rect, 1.0 / step,
      babl_format_with_space ("R'G'B' u8", gegl_buffer_get_format (picture)),
      colors, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_CLAMP);
  return colors;
}

void
lb_distances_snap (LbDistances *distances, GeglBuffer *picture, float inner,
                   float outer)
{
  const size_t count = (size_t)distances->grid.width * distances->grid.height;
  Costs *costs = g_new0 (Costs, count);
  g_autoptr (GArray) ring = seed (costs, distances, inner, outer);

  if (ring->len > 0)
    distances->colors =
        read_colors (picture, &distances->grid, distances->step);
  for (int i = 0; i < N_SWEEPS; i++)
    sweep (costs, distances->colors, ring, distances->grid.width,
           i % 2 ? -1 : 1);
  for (guint i = 0; i < ring->len; i++)
    {
      const int index = g_array_index (ring, int, i);
      const Costs cost = costs[index];

      distances->values[index] =
          inner + (outer - inner) * cost.from_core /
                      (cost.from_core + cost.from_outside);
    }
  g_free (costs);
}

/* Between the middles of four squares, of which `corner` is the first. */
static inline float
interpolate (const LbDistances *distances, ptrdiff_t corner, float right,
             float lower, const guint8 *color)
{
  float sum = 0, total = 0;

  for (int i = 0; i < 4; i++)
    {
      const ptrdiff_t index =
          corner + (i & 1) + (i & 2 ? distances->grid.width : 0);
      float weight = (i & 1 ? right : 1 - right) * (i & 2 ? lower : 1 - lower);

      if (color)
        {
          const float unlike =
              1 + contrast (color, distances->colors + N_COLORS * index) /
                      (COLOR_SPREAD * COLOR_SPREAD);

          weight /= unlike * unlike;
        }
      sum += weight * distances->values[index];
      total += weight;
    }
  return sum / total;
}

void
lb_distances_enlarge (const LbDistances *distances, GeglBuffer *picture,
                      const GeglRectangle *rect, float *values)
{
  const GeglRectangle grid = distances->grid;
  const int step = distances->step;
  guint8 *colors =
      distances->colors && step > 1 ? read_colors (picture, rect, 1) : NULL;

  for (ptrdiff_t y = 0, i = 0; y < rect->height; y++)
    {
      const float down =
          (rect->y - grid.y * step + (int)y + 0.5f) / step - 0.5f;

      for (int x = 0; x < rect->width; x++, i++)
        {
          const float across =
              (rect->x - grid.x * step + x + 0.5f) / step - 0.5f;

          values[i] = interpolate (distances,
                                   (ptrdiff_t)down * grid.width + (int)across,
                                   across - (int)across, down - (int)down,
                                   colors ? colors + N_COLORS * i : NULL);
        }
    }
  g_free (colors);
}
