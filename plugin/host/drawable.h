/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The libgimp calls that differ between versions: drawable-2.c implements them
 * for GIMP 2.10 and drawable-3.c for GIMP 3. */
#pragma once

#include <gegl.h>

#define LB_NO_DRAWABLE (-1)

typedef struct
{
  gint32 image;
  /* The group around a layer or the layer of a mask, or LB_NO_DRAWABLE. */
  gint32 owner;
  /* The image's selection, or LB_NO_DRAWABLE if it is empty or is the
   * drawable itself. */
  gint32 selection;
  /* Both in the image's coordinates. */
  GeglRectangle placement;
  GeglRectangle canvas;
  gboolean is_group;
  gboolean is_indexed;
  /* Its own lock, not one inherited from its owner. */
  gboolean is_locked;
} LbDrawableInfo;

/* FALSE unless the id is a drawable within an image.  A deleted one keeps its
 * id for as long as the deletion can be undone.  The other functions take only
 * ids that pass. */
gboolean lb_drawable_describe (gint32 drawable, LbDrawableInfo *info);

char *lb_drawable_get_name (gint32 drawable);

/* The selection's bounds within the drawable; FALSE if they miss it. */
gboolean lb_drawable_get_selected_area (gint32 drawable, GeglRectangle *area);

/* New references.  A layer's are in the space of the image's profile. */
GeglBuffer *lb_drawable_get_buffer (gint32 drawable);
GeglBuffer *lb_drawable_get_shadow (gint32 drawable);

/* Blends the flushed shadow into the drawable through the selection. */
gboolean lb_drawable_merge_shadow (gint32 drawable, const GeglRectangle *area);
void lb_drawable_free_shadow (gint32 drawable);

void lb_image_begin_undo_step (gint32 image);
void lb_image_end_undo_step (gint32 image);
