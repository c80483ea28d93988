/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Walks a zip file's central directory, and unpacks one member. */
#include "npz.h"

#include "i18n.h"
#include "npy.h"
#include "sources/phone/inflate.h"

#define MAX_MEMBERS 256
#define END_SIZE 22
#define MAX_COMMENT 65535
#define ENTRY_SIZE 46
#define LOCAL_SIZE 30
#define DEFLATED 8

typedef struct
{
  LbSpan name;
  LbSpan data;
  gboolean is_deflated;
} Member;

static guint64
number (LbSpan span, guint64 offset, int size)
{
  return lb_span_number (span, offset, size, TRUE);
}

gboolean
lb_is_npz (LbSpan bytes)
{
  const LbSpan name = lb_span_cut (bytes, LOCAL_SIZE, number (bytes, 26, 2));

  return LB_SPAN_AFTER (bytes, "PK\3\4").data &&
         LB_SPAN_FIND (name, ".npy").data;
}

static LbSpan
find_directory (LbSpan bytes)
{
  for (gsize size = END_SIZE; size <= MIN (bytes.size, END_SIZE + MAX_COMMENT);
       size++)
    {
      const LbSpan end = lb_span_from (bytes, bytes.size - size);

      if (LB_SPAN_AFTER (end, "PK\5\6").data)
        return lb_span_cut (bytes, number (end, 16, 4), number (end, 12, 4));
    }
  return (LbSpan){ 0 };
}

/* Moves `entries` past it. */
static gboolean
next_member (LbSpan bytes, LbSpan *entries, Member *member)
{
  const LbSpan entry = *entries;
  const LbSpan local = lb_span_from (bytes, number (entry, 42, 4));

  *member = (Member){
    .name = lb_span_cut (entry, ENTRY_SIZE, number (entry, 28, 2)),
    .data = lb_span_cut (
        local, LOCAL_SIZE + number (local, 26, 2) + number (local, 28, 2),
        number (entry, 20, 4)),
    .is_deflated = number (entry, 10, 2) == DEFLATED,
  };
  *entries =
      lb_span_from (entry, ENTRY_SIZE + member->name.size +
                               number (entry, 30, 2) + number (entry, 32, 2));
  return LB_SPAN_AFTER (entry, "PK\1\2").data && member->name.data &&
         member->data.data;
}

static GBytes *
unpack (const Member *member, gsize size)
{
  return member->is_deflated
             ? lb_inflate (member->data, G_ZLIB_COMPRESSOR_FORMAT_RAW, size)
             : g_bytes_new_static (member->data.data, member->data.size);
}

static guint64
measure (const Member *member)
{
  g_autoptr (GBytes) beginning = unpack (member, LB_NPY_MAX_HEADER);

  return beginning ? lb_npy_measure (lb_span_of (beginning)) : 0;
}

/* Estimators also save the picture, a confidence and the camera's matrices. */
static int
rank (const Member *member)
{
  g_autofree char *name =
      g_ascii_strdown ((const char *)member->name.data, member->name.size);

  if (measure (member) == 0)
    return 0;
  if (g_str_equal (name, "depth.npy"))
    return 3;
  return (strstr (name, "depth") || strstr (name, "disp")) &&
                 !strstr (name, "conf") && !strstr (name, "mask")
             ? 2
             : 1;
}

gboolean
lb_npz_read (LbSpan bytes, LbNumberFile *file, GError **error)
{
  LbSpan entries = find_directory (bytes);
  g_autoptr (GBytes) array = NULL;
  Member member, best = { 0 };
  int best_rank = 0, n_best = 0;

  for (int i = 0; i < MAX_MEMBERS && next_member (bytes, &entries, &member);
       i++)
    {
      const int its_rank = rank (&member);

      n_best = its_rank > best_rank ? 1 : n_best + (its_rank == best_rank);
      if (its_rank > best_rank || i == 0)
        best = member;
      best_rank = MAX (best_rank, its_rank);
    }
  if (n_best > 1)
    return lb_number_file_refuse (
        error, _ ("It is not clear which of the arrays in it is the map. Name "
                  "that one \"depth\", and give it two dimensions."));
  array =
      n_best ? unpack (&best, MAX (measure (&best), LB_NPY_MAX_HEADER)) : NULL;
  return array ? lb_npy_read (lb_span_of (array), file, error)
               : lb_number_file_refuse_cut_short (error);
}
