/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The libgimp calls on images that differ between versions. */
#pragma once

#include <gegl.h>
#include <gio/gio.h>

/* The file that the image was opened from, else its XCF, else NULL. */
GFile *lb_image_get_source_file (gint32 image);

/* Its metadata as gimp_metadata_serialize() gives it, or NULL. */
char *lb_image_serialize_metadata (gint32 image);

/* The ids (gint32) of the layers outside any group, from the top down. */
GArray *lb_image_list_layers (gint32 image);

/* A hidden, empty layer above all others; LB_NO_DRAWABLE if GIMP refuses.  The
 * layers that were selected stay so. */
gint32 lb_image_add_hidden_layer (gint32 image, const char *name,
                                  const GeglRectangle *placement,
                                  gboolean has_alpha);

/* Tells GIMP that all its pixels have changed. */
void lb_layer_update (gint32 layer);

/* A copy just above the layer, which becomes the selected one.  The layer is
 * hidden if it would show through.  LB_NO_DRAWABLE if GIMP refuses. */
gint32 lb_layer_cover_with_copy (gint32 layer, const char *name);

/* A hidden, black channel; LB_NO_DRAWABLE if GIMP refuses.  The layers that
 * were selected stay so. */
gint32 lb_image_add_hidden_channel (gint32 image, const char *name);
