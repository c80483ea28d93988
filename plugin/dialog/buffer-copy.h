/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Copies one of GIMP's buffers a strip at a time, so that the caller can keep a
 * dialog alive, or give up. */
#pragma once

#include <gegl.h>

typedef struct
{
  GeglBuffer *from;
  GeglBuffer *to;
  /* What is still to be copied. */
  GeglRectangle rest;
} LbBufferCopy;

void lb_buffer_copy_start (LbBufferCopy *copy, GeglBuffer *from,
                           const GeglRectangle *extent);

/* Takes some milliseconds.  The last step clears the copy, and returns the new
 * buffer; the others return NULL. */
GeglBuffer *lb_buffer_copy_step (LbBufferCopy *copy);

void lb_buffer_copy_clear (LbBufferCopy *copy);
