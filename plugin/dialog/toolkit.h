/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the dialog needs that differs between GIMP 3 on GTK 3 and GIMP 2.10 on
 * GTK 2.  toolkit-3.c and toolkit-2.c each have all of it. */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include "host/drawable.h"

/* In pixels, between controls that belong together. */
#define LB_SPACING 6

/* The context's unit is the device pixel. */
typedef void (*LbDrawFunc) (cairo_t *cr, gpointer data);

GtkWidget *lb_drawing_area_new (LbDrawFunc draw, gpointer data);

/* Device pixels for each unit of the widget's allocation and events. */
int lb_widget_get_scale (GtkWidget *widget);

/* The colour space of the widget's monitor; NULL is sRGB. */
const Babl *lb_widget_get_screen_space (GtkWidget *widget);

void lb_window_set_cursor (GdkWindow *window, GdkCursorType type);

/* A label that wraps at about this width instead of widening the dialog. */
GtkWidget *lb_wrapped_label_new (int width);

/* One that fits in a line of text. */
GtkWidget *lb_progress_bar_new (void);

/* The gint32 ids of every image's layers, each followed by its mask and its
 * children, and then its channels. */
GArray *lb_list_drawables (void);

char *lb_drawable_get_image_name (gint32 drawable);
gboolean lb_drawable_alpha_is_locked (gint32 drawable);

/* GIMP's own small picture of it, at most 1024 pixels each way and with a byte
 * for each channel; or NULL. */
GBytes *lb_drawable_get_thumbnail (gint32 drawable, int width, int height,
                                   int *n_channels);
