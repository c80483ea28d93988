/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The libgimp calls of picture-file.c that differ between versions. */
#pragma once

#include <gio/gio.h>

/* Upright, with undo turned off.  If GIMP cannot, it shows no message, and this
 * gives -1 and GIMP's words. */
gint32 lb_gimp_loader_load (GFile *file, char **reason);

/* And fits the canvas to the other layers. */
void lb_gimp_loader_remove_layer (gint32 image, gint32 layer);

/* -1 if no layer is visible. */
gint32 lb_gimp_loader_merge_layers (gint32 image);

void lb_gimp_loader_delete (gint32 image);
