/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Compresses a plane of numbers in 0..1, such as depths or a matte. */
#pragma once

#include <gegl.h>

/* Width, height, the number that stands for 1, and the strips. */
#define LB_PLANE_TYPE "(iiqaay)"

/* A floating reference.  The plane keeps as many of 16 bits as fit in `budget`
 * bytes.  Rather than keep under 8 it exceeds the budget, and rather than
 * exceed `limit` it is NULL. */
GVariant *lb_plane_encode (GeglBuffer *buffer, const GeglRectangle *extent,
                           const Babl *format, gsize budget, gsize limit);

/* "Y float" from 0, 0.  Any value of the type is safe; NULL if it is damaged or
 * has more than `max_pixels`. */
GeglBuffer *lb_plane_decode (GVariant *plane, gint64 max_pixels);
