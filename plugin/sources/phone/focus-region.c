/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads the Metadata Working Group's regions, which iPhones write, and the
 * focal point of Google's Lens Blur. */
#include "focus-region.h"

#include "lensblur-map.h"

/* The size that a point is given. */
#define POINT_SIZE 0.05

static gboolean
is_inside (const LbFocusRegion *region)
{
  return region->x >= 0 && region->x <= 1 && region->y >= 0 && region->y <= 1 &&
         region->width > 0 && region->width <= 1 && region->height > 0 &&
         region->height <= 1;
}

static double
measure (const LbXmp *xmp, guint item, const char *name, double fallback)
{
  for (guint i = 0; i < xmp->properties->len; i++)
    {
      const LbXmpProperty *property =
          &g_array_index (xmp->properties, LbXmpProperty, i);

      if (property->item == item && property->schema == LB_XMP_AREA &&
          g_str_equal (property->name, name))
        return g_ascii_strtod (property->value, NULL);
    }
  return fallback;
}

gboolean
lb_focus_region_find (const LbXmp *xmp, LbFocusRegion *region)
{
  double best = 0;

  *region = (LbFocusRegion){
    lb_xmp_get_number (xmp, LB_XMP_GFOCUS, "FocalPointX", -1),
    lb_xmp_get_number (xmp, LB_XMP_GFOCUS, "FocalPointY", -1), POINT_SIZE,
    POINT_SIZE
  };
  for (guint i = 0; i < xmp->properties->len; i++)
    {
      const LbXmpProperty *type =
          &g_array_index (xmp->properties, LbXmpProperty, i);
      LbFocusRegion area;
      double rank;

      if (type->schema != LB_XMP_REGIONS || !g_str_equal (type->name, "Type"))
        continue;
      area = (LbFocusRegion){ measure (xmp, type->item, "x", -1),
                              measure (xmp, type->item, "y", -1),
                              measure (xmp, type->item, "w", POINT_SIZE),
                              measure (xmp, type->item, "h", POINT_SIZE) };
      rank = g_str_equal (type->value, "Focus")  ? 2
             : g_str_equal (type->value, "Face") ? area.width * area.height
                                                 : 0;
      if (rank > best && is_inside (&area))
        {
          best = rank;
          *region = area;
        }
    }
  return is_inside (region);
}

void
lb_focus_region_turn (LbFocusRegion *region, int orientation)
{
  if (lb_orientation_swaps (orientation))
    *region =
        (LbFocusRegion){ region->y, region->x, region->height, region->width };
  if (lb_orientation_mirrors_x (orientation))
    region->x = 1 - region->x;
  if (lb_orientation_mirrors_y (orientation))
    region->y = 1 - region->y;
}
