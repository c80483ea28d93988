/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The peaks of the distance transform. */
#include "patches.h"

#include "base/minmax.h"

/* 0 outside. */
static int
inset_at (const LbOverview *overview, int x, int y)
{
  return x >= 0 && y >= 0 && x < overview->width && y < overview->height
             ? overview->insets[lb_overview_index (overview, x, y)]
             : 0;
}

/* Of equals, the first is the peak. */
static bool
is_peak (const LbOverview *overview, int x, int y, int reach)
{
  const int inset = inset_at (overview, x, y);

  for (int v = y - reach; v <= y + reach; v++)
    for (int u = x - reach; u <= x + reach; u++)
      if (inset_at (overview, u, v) + (v < y || (v == y && u < x)) > inset)
        return false;
  return true;
}

/* Whether one channel stays bright for two pixels all round.  Glitter and stars
 * fail, and so cost nothing more. */
static bool
is_wide (const LbOverview *overview, int x, int y)
{
  static const int offsets[][2] = { { 2, 0 }, { 0, 2 }, { -2, 0 }, { 0, -2 } };
  float least[3] = { 1, 1, 1 };

  for (int i = 0; i < 4; i++)
    {
      float color[3] = { 1, 1, 1 };

      lb_overview_sample (overview, (float)(x + offsets[i][0]),
                          (float)(y + offsets[i][1]), color);
      for (int c = 0; c < 3; c++)
        least[c] = lb_minf (color[c], least[c]);
    }
  return lb_maxf (lb_maxf (least[0], least[1]), least[2]) > 0.5f;
}

/* Centred on the top of the peak, to a fraction of a pixel. */
static LbCircle
circle_at (const LbOverview *overview, int x, int y, int reach)
{
  const float peak = (float)inset_at (overview, x, y);
  const float base = lb_maxf (0.85f * peak - LB_INSET_UNIT, 0);
  float sum = 0, across = 0, down = 0;

  for (int v = -reach; v <= reach; v++)
    for (int u = -reach; u <= reach; u++)
      {
        const float weight =
            lb_maxf ((float)inset_at (overview, x + u, y + v) - base, 0);

        sum += weight;
        across += weight * (float)u;
        down += weight * (float)v;
      }
  return (LbCircle){ (float)x + across / sum, (float)y + down / sum,
                     peak / LB_INSET_UNIT };
}

int
lb_patches_find (const LbOverview *overview, int top, int n_rows,
                 float greatest_radius, LbCircle *patches, int room)
{
  const int greatest = (int)(greatest_radius * LB_INSET_UNIT);
  int count = 0;

  for (int y = top; y < top + n_rows; y++)
    {
      const uint16_t *insets =
          overview->insets + lb_overview_index (overview, 0, y);

      for (int x = 0; x < overview->width; x++)
        if (insets[x] > 0 && insets[x] <= greatest && count < room &&
            is_peak (overview, x, y, 1))
          {
            const int reach = lb_max (insets[x] * 3 / (4 * LB_INSET_UNIT), 2);

            if (is_wide (overview, x, y) && is_peak (overview, x, y, reach))
              patches[count++] = circle_at (overview, x, y, reach);
          }
    }
  return count;
}

static int
inset_beside (const LbOverview *overview, LbCircle patch, float dx, float dy)
{
  return inset_at (overview, (int)(patch.x + dx + 0.5f),
                   (int)(patch.y + dy + 0.5f));
}

/* Sampled between the directions too, or it could miss a ridge. */
static int
greatest_inset_round (const LbOverview *overview, LbCircle patch, float radii)
{
  LbOffset offset = { radii * patch.radius, 0 };
  int greatest = 0;

  for (int i = 0; i < LB_N_DIRECTIONS; i++)
    {
      const LbOffset next = lb_next_direction (offset);

      greatest =
          lb_max (greatest, inset_beside (overview, patch, offset.x, offset.y));
      greatest = lb_max (greatest,
                         inset_beside (overview, patch, (offset.x + next.x) / 2,
                                       (offset.y + next.y) / 2));
      offset = next;
    }
  return greatest;
}

/* The widest circle passes beyond a second lamp. */
float
lb_patch_neck (const LbOverview *overview, LbCircle patch)
{
  int narrowest = UINT16_MAX;

  for (int halves = 2; halves <= 6 && narrowest > 0; halves++)
    narrowest = lb_min (narrowest, greatest_inset_round (overview, patch,
                                                         0.5f * (float)halves));
  /* The pixels' steps alone pinch a thin, slanting line by about this much. */
  return narrowest > 0
             ? ((float)narrowest / LB_INSET_UNIT + 0.8f) / patch.radius
             : 0;
}
