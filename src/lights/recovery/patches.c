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

/* The least, over circles out to 2.5 radii, of the greatest inset on each. */
float
lb_patch_neck (const LbOverview *overview, LbCircle patch)
{
  int narrowest = UINT16_MAX;

  for (int halves = 2; halves <= 5 && narrowest > 0; halves++)
    {
      LbOffset offset = { 0.5f * (float)halves * patch.radius, 0 };
      int widest = 0;

      for (int i = 0; i < LB_N_DIRECTIONS;
           i++, offset = lb_next_direction (offset))
        widest = lb_max (widest,
                         inset_at (overview, (int)(patch.x + offset.x + 0.5f),
                                   (int)(patch.y + offset.y + 0.5f)));
      narrowest = lb_min (narrowest, widest);
    }
  return (float)narrowest / (LB_INSET_UNIT * patch.radius);
}
