/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Flattens an XMP packet into the properties of the schemas that we know. */
#include "xmp.h"

#include <math.h>

#include "i18n.h"
#include "refusals.h"
#include "xmp-extension.h"

/* Phones nest about 10 deep, and have some 20 prefixes and 40 properties. */
#define MAX_NESTING 64
#define MAX_PREFIXES 256
#define MAX_PROPERTIES 1024
#define MAX_ELEMENTS 100000
#define MAX_PACKETS 16

#define UNKNOWN LB_XMP_N_SCHEMAS

/* Writers disagree on a final slash, so it is left out. */
static const char *const namespaces[LB_XMP_N_SCHEMAS] = {
  [LB_XMP_NOTE] = "http://ns.adobe.com/xmp/note",
  [LB_XMP_GDEPTH] = "http://ns.google.com/photos/1.0/depthmap",
  [LB_XMP_GIMAGE] = "http://ns.google.com/photos/1.0/image",
  [LB_XMP_GCONTAINER_ITEM] = "http://ns.google.com/photos/1.0/container/item",
  [LB_XMP_DYNAMIC_DEPTH] = "http://ns.google.com/photos/dd/1.0/depthmap",
  [LB_XMP_DYNAMIC_IMAGE] = "http://ns.google.com/photos/dd/1.0/image",
  [LB_XMP_DYNAMIC_ITEM] = "http://ns.google.com/photos/dd/1.0/item",
  [LB_XMP_APPLE_PIXELS] = "http://ns.apple.com/pixeldatainfo/1.0",
  [LB_XMP_GAIN_MAP] = "http://ns.adobe.com/hdr-gain-map/1.0",
  [LB_XMP_GFOCUS] = "http://ns.google.com/photos/1.0/focus",
  [LB_XMP_REGIONS] = "http://www.metadataworkinggroup.com/schemas/regions",
  [LB_XMP_AREA] = "http://ns.adobe.com/xmp/sType/Area#",
};

typedef struct
{
  /* With its colon. */
  char *text;
  LbXmpSchema schema;
  int nesting;
} Prefix;

typedef struct
{
  LbXmp *xmp;
  Prefix prefixes[MAX_PREFIXES];
  int n_prefixes;
  int nesting;
  guint n_elements;
  /* The rdf:li around each open element, by its place among the elements. */
  guint items[MAX_NESTING + 1];
  /* Since the last start tag; NULL after an end tag. */
  GString *text;
} Reader;

static LbXmpSchema
schema_of_namespace (const char *uri)
{
  for (int schema = 0; schema < LB_XMP_N_SCHEMAS; schema++)
    if (g_str_has_prefix (uri, namespaces[schema]))
      {
        const char *rest = uri + strlen (namespaces[schema]);

        if (!*rest || g_str_equal (rest, "/"))
          return schema;
      }
  return UNKNOWN;
}

static LbXmpSchema
schema_of_name (const Reader *reader, const char *name)
{
  for (int i = reader->n_prefixes - 1; i >= 0; i--)
    if (g_str_has_prefix (name, reader->prefixes[i].text))
      return reader->prefixes[i].schema;
  return UNKNOWN;
}

static gboolean
check_limit (gboolean is_within, GError **error)
{
  if (!is_within)
    g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_TOO_LARGE,
                 _ ("The file's XMP metadata has too many parts to be read."));
  return is_within;
}

static gboolean
declare (Reader *reader, const char *prefix, const char *uri, GError **error)
{
  const LbXmpSchema schema = schema_of_namespace (uri);

  if (!check_limit (reader->n_prefixes < MAX_PREFIXES, error))
    return FALSE;
  reader->prefixes[reader->n_prefixes++] =
      (Prefix){ g_strconcat (prefix, ":", NULL), schema, reader->nesting };
  reader->xmp->declared |= 1U << schema;
  return TRUE;
}

static void
forget_prefixes (Reader *reader, int nesting)
{
  while (reader->n_prefixes > 0 &&
         reader->prefixes[reader->n_prefixes - 1].nesting >= nesting)
    g_free (reader->prefixes[--reader->n_prefixes].text);
}

static gboolean
add_property (Reader *reader, const char *name, const char *value,
              GError **error)
{
  LbXmpProperty property = { .schema = schema_of_name (reader, name),
                             .item = reader->items[reader->nesting] };

  if (property.schema == UNKNOWN)
    return TRUE;
  if (!check_limit (reader->xmp->properties->len < MAX_PROPERTIES, error))
    return FALSE;
  property.name = g_strdup (strchr (name, ':') + 1);
  property.value = g_strstrip (g_strdup (value));
  g_array_append_val (reader->xmp->properties, property);
  return TRUE;
}

static void
drop_text (Reader *reader)
{
  if (reader->text)
    g_string_free (g_steal_pointer (&reader->text), TRUE);
}

static void
start_element (GMarkupParseContext *context, const char *name,
               const char **names, const char **values, gpointer data,
               GError **error)
{
  Reader *reader = data;

  reader->n_elements += 1 + g_strv_length ((char **)names);
  if (!check_limit (reader->nesting < MAX_NESTING &&
                        reader->n_elements <= MAX_ELEMENTS,
                    error))
    return;
  reader->nesting++;
  reader->items[reader->nesting] = g_str_has_suffix (name, ":li")
                                       ? reader->n_elements
                                       : reader->items[reader->nesting - 1];
  for (int i = 0; names[i]; i++)
    if (g_str_has_prefix (names[i], "xmlns:") &&
        !declare (reader, names[i] + strlen ("xmlns:"), values[i], error))
      return;
  for (int i = 0; names[i]; i++)
    if (!add_property (reader, names[i], values[i], error))
      return;
  drop_text (reader);
  reader->text = g_string_new (NULL);
}

static void
end_element (GMarkupParseContext *context, const char *name, gpointer data,
             GError **error)
{
  Reader *reader = data;

  if (reader->text)
    add_property (reader, name, reader->text->str, error);
  drop_text (reader);
  forget_prefixes (reader, reader->nesting--);
}

static void
add_text (GMarkupParseContext *context, const char *text, gsize size,
          gpointer data, GError **error)
{
  Reader *reader = data;

  if (reader->text)
    g_string_append_len (reader->text, text, size);
}

static void
read_packet (LbXmp *xmp, LbSpan packet)
{
  static const GMarkupParser parser = { .start_element = start_element,
                                        .end_element = end_element,
                                        .text = add_text };
  Reader reader = { .xmp = xmp };
  g_autoptr (GError) error = NULL;
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (
      &parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &reader, NULL);
  const guint8 *start =
      packet.size ? memchr (packet.data, '<', packet.size) : NULL;

  /* What some writers leave after the document is no fault. */
  if (start &&
      !g_markup_parse_context_parse (context, (const char *)start,
                                     packet.data + packet.size - start,
                                     &error) &&
      reader.nesting > 0 && !xmp->fault)
    {
      if (error->domain == LB_PHOTO_ERROR)
        xmp->fault = g_steal_pointer (&error);
      else
        lb_refuse_damaged (&xmp->fault, _ ("Its XMP metadata is malformed."));
    }
  drop_text (&reader);
  forget_prefixes (&reader, 0);
}

static void
clear_property (gpointer data)
{
  LbXmpProperty *property = data;

  g_free (property->name);
  g_free (property->value);
}

static void
init (LbXmp *xmp)
{
  *xmp = (LbXmp){ .properties =
                      g_array_new (FALSE, FALSE, sizeof (LbXmpProperty)) };
  g_array_set_clear_func (xmp->properties, clear_property);
}

void
lb_xmp_read (LbXmp *xmp, const LbJpeg *jpeg, gboolean extended)
{
  init (xmp);
  read_packet (xmp, jpeg->xmp);
  if (extended)
    {
      g_autoptr (GBytes) packet = lb_xmp_join_extension (
          jpeg->extended_xmp, lb_xmp_get (xmp, LB_XMP_NOTE, "HasExtendedXMP"),
          xmp->fault ? NULL : &xmp->fault);

      read_packet (xmp, lb_span_of (packet));
    }
}

void
lb_xmp_search (LbXmp *xmp, LbSpan file)
{
  init (xmp);
  for (int i = 0; file.data && i < MAX_PACKETS; i++)
    {
      const LbSpan start = LB_SPAN_FIND (file, "<x:xmpmeta");

      file =
          LB_SPAN_AFTER (LB_SPAN_FIND (start, "</x:xmpmeta>"), "</x:xmpmeta>");
      if (file.data)
        read_packet (xmp, lb_span_cut (start, 0, start.size - file.size));
    }
}

void
lb_xmp_clear (LbXmp *xmp)
{
  g_clear_pointer (&xmp->properties, g_array_unref);
  g_clear_error (&xmp->fault);
}

const char *
lb_xmp_get (const LbXmp *xmp, LbXmpSchema schema, const char *name)
{
  for (guint i = 0; i < xmp->properties->len; i++)
    {
      const LbXmpProperty *property =
          &g_array_index (xmp->properties, LbXmpProperty, i);

      if (property->schema == schema && g_str_equal (property->name, name))
        return property->value;
    }
  return NULL;
}

double
lb_xmp_get_number (const LbXmp *xmp, LbXmpSchema schema, const char *name,
                   double fallback)
{
  const char *text = lb_xmp_get (xmp, schema, name);
  const double number = text ? g_ascii_strtod (text, NULL) : NAN;

  return isfinite (number) ? number : fallback;
}
