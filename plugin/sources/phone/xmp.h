/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The XMP properties that describe depth and focus.  They are known by
 * namespace, whatever the prefix, and may be attributes or elements. */
#pragma once

#include "jpeg.h"

typedef enum
{
  LB_XMP_NOTE,
  LB_XMP_GDEPTH,
  LB_XMP_GIMAGE,
  LB_XMP_GCONTAINER_ITEM,
  LB_XMP_DYNAMIC_DEPTH,
  LB_XMP_DYNAMIC_IMAGE,
  LB_XMP_DYNAMIC_ITEM,
  LB_XMP_APPLE_PIXELS,
  LB_XMP_GAIN_MAP,
  LB_XMP_GFOCUS,
  LB_XMP_REGIONS,
  LB_XMP_AREA,
  LB_XMP_N_SCHEMAS
} LbXmpSchema;

typedef struct
{
  LbXmpSchema schema;
  /* The same for all within one rdf:li, and 0 outside any. */
  guint item;
  char *name;
  char *value;
} LbXmpProperty;

typedef struct
{
  /* LbXmpProperty, in the document's order. */
  GArray *properties;
  /* A bit for each schema whose namespace is declared. */
  guint declared;
  /* Why reading stopped early.  That matters only if depth was to be found. */
  GError *fault;
} LbXmp;

/* Reads the main packet, and the extended one if asked. */
void lb_xmp_read (LbXmp *xmp, const LbJpeg *jpeg, gboolean extended);

/* Reads the packets that lie anywhere in a file. */
void lb_xmp_search (LbXmp *xmp, LbSpan file);
void lb_xmp_clear (LbXmp *xmp);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbXmp, lb_xmp_clear)

static inline gboolean
lb_xmp_declares (const LbXmp *xmp, LbXmpSchema schema)
{
  return (xmp->declared >> schema) & 1;
}

/* The first such property's value, or NULL. */
const char *lb_xmp_get (const LbXmp *xmp, LbXmpSchema schema, const char *name);

/* The same as a finite number, or else `fallback`. */
double lb_xmp_get_number (const LbXmp *xmp, LbXmpSchema schema,
                          const char *name, double fallback);
