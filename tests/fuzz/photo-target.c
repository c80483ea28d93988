/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Any bytes, as a phone's photo, give depths within 0 to 1 or a message. */
#include "sources/phone/match.h"
#include "sources/phone/photo.h"
#include "target.h"

/* Larger pictures would spend the time in other people's decoders. */
#define MAX_DECODED_PIXELS 10000

static void
assert_readable (const GError *error)
{
  g_assert_nonnull (error);
  g_assert_true (error->domain == LB_PHOTO_ERROR);
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
}

static void
try_part (LbPhoto *photo, LbPhotoPart part)
{
  g_autoptr (GError) error = NULL;
  const GdkPixbuf *picture = lb_photo_get_part (photo, part, &error);

  if (!picture)
    assert_readable (error);
  else if (part == LB_PHOTO_PART_THUMBNAIL)
    g_free (lb_grid_new_from_pixbuf (picture));
  else if (part == LB_PHOTO_PART_DEPTH)
    for (int level = 0; level < 256; level++)
      g_assert_true (lb_photo_get_depths (photo)[level] >= 0 &&
                     lb_photo_get_depths (photo)[level] <= 1);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (LbPhoto) photo = lb_photo_new (bytes, &error);
  const LbPhotoInfo *info;

  if (!photo)
    {
      assert_readable (error);
      return 0;
    }
  g_assert_no_error (error);
  info = lb_photo_get_info (photo);
  g_assert_true (info->width > 0 && info->height > 0);
  g_assert_true (info->orientation >= 1 && info->orientation <= 8);
  if ((gint64)info->width * info->height <= MAX_DECODED_PIXELS)
    for (int part = 0; part < LB_PHOTO_N_PARTS; part++)
      try_part (photo, part);
  return 0;
}
