/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads NumPy's format: a Python dictionary as text, then the elements. Nothing
 * is evaluated or unpickled. */
#include "npy.h"

#include "i18n.h"

#define MAGIC "\x93NUMPY"
#define LARGEST_MATRIX 4

typedef struct
{
  gboolean is_little_endian;
  /* One of "fiub", and the element's size in bytes. */
  char type;
  int size;
  gboolean is_by_columns;
  gint64 width;
  gint64 height;
  gsize offset;
} Header;

gboolean
lb_is_npy (LbSpan bytes)
{
  return LB_SPAN_AFTER (bytes, MAGIC).data != NULL;
}

/* Where the key's value begins; "" if it is absent. */
static const char *
value_of (const char *text, const char *key)
{
  const char *at = strstr (text, key);

  return at ? at + strlen (key) + strspn (at + strlen (key), "'\": ") : "";
}

static gboolean
parse_type (const char *text, Header *header)
{
  if (strlen (text) < 4 || !strchr ("<>|=", text[0]) ||
      !strchr ("fiub", text[1]) ||
      !strchr (text[1] == 'f' ? "248" : "1248", text[2]) ||
      g_ascii_isdigit (text[3]))
    return FALSE;
  header->is_little_endian = text[0] != '>';
  header->type = text[1];
  header->size = text[2] - '0';
  return TRUE;
}

/* Python 2 wrote an L after each number. */
static gboolean
parse_shape (const char *text, Header *header)
{
  int n_sides = 0;

  if (*text != '(')
    return FALSE;
  for (text += strspn (text, "( "); g_ascii_isdigit (*text);
       text += strspn (text, "L, "))
    {
      const guint64 side = g_ascii_strtoull (text, (char **)&text, 10);

      if (side != 1)
        *(n_sides++ == 0 ? &header->height : &header->width) =
            MIN (side, G_MAXINT32);
    }
  return *text == ')' && n_sides == 2;
}

static gboolean
parse_header (LbSpan bytes, Header *header, GError **error)
{
  const int length_size = lb_span_number (bytes, 6, 1, TRUE) == 1 ? 2 : 4;
  const LbSpan span = lb_span_cut (
      bytes, 8 + length_size, lb_span_number (bytes, 8, length_size, TRUE));
  g_autofree char *text = NULL;

  *header = (Header){ .offset = 8 + length_size + span.size };
  if (!lb_is_npy (bytes) || !span.data || header->offset > LB_NPY_MAX_HEADER)
    return lb_number_file_refuse_cut_short (error);
  text = g_strndup ((const char *)span.data, span.size);
  header->is_by_columns =
      g_str_has_prefix (value_of (text, "fortran_order"), "True");
  if (!parse_type (value_of (text, "descr"), header))
    return lb_number_file_refuse (
        error, _ ("The array holds objects, records or text, not plain "
                  "numbers. Save the depth alone, as floats."));
  if (!parse_shape (value_of (text, "shape"), header))
    return lb_number_file_refuse (
        error, _ ("The array is no map: it must have two dimensions, besides "
                  "any of size 1. Save one frame and one channel."));
  return TRUE;
}

guint64
lb_npy_measure (LbSpan beginning)
{
  Header header;

  if (!parse_header (beginning, &header, NULL) ||
      MIN (header.width, header.height) <= LARGEST_MATRIX)
    return 0;
  /* Beyond the limit, it is to be refused before its elements are needed. */
  if (header.width * header.height >
      (gint64)LB_NUMBERS_MAX_MEGAPIXELS * 1000000)
    return header.offset;
  return header.offset + header.width * header.height * header.size;
}

static float
read_element (const Header *header, const guint8 *bytes)
{
  const int spare_bits = 64 - 8 * header->size;
  union
  {
    guint64 bits;
    double value;
  } wide = { 0 };
  union
  {
    guint32 bits;
    float value;
  } narrow;

  for (int i = 0; i < header->size; i++)
    wide.bits = wide.bits << 8 |
                bytes[header->is_little_endian ? header->size - 1 - i : i];
  narrow.bits = wide.bits;
  if (header->type == 'i')
    return (gint64)(wide.bits << spare_bits) >> spare_bits;
  if (header->type != 'f')
    return wide.bits;
  return header->size == 2   ? lb_float_from_half (narrow.bits)
         : header->size == 4 ? narrow.value
                             : (float)wide.value;
}

/* Bytes are grey levels. */
gboolean
lb_npy_read (LbSpan bytes, LbNumberFile *file, GError **error)
{
  Header header;
  gboolean is_picture;

  if (!parse_header (bytes, &header, error))
    return FALSE;
  if (lb_npy_measure (bytes) != header.offset &&
      (double)header.width * header.height * header.size >
          bytes.size - header.offset)
    return lb_number_file_refuse_cut_short (error);
  if (!lb_number_file_allocate (file, header.width, header.height, error))
    return FALSE;
  is_picture = header.type == 'u' && header.size == 1;
  for (gint64 y = 0; y < header.height; y++)
    for (gint64 x = 0; x < header.width; x++)
      {
        const gint64 index =
            header.is_by_columns ? x * header.height + y : y * header.width + x;

        file->map.values[y * header.width + x] =
            read_element (&header,
                          bytes.data + header.offset + index * header.size) /
            (is_picture ? 255 : 1);
      }
  file->kind = is_picture ? LB_MAP_PICTURE : LB_MAP_NUMBERS;
  return TRUE;
}
