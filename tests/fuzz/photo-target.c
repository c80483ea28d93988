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
  g_autoptr (GdkPixbuf) picture = NULL;
  g_auto (LbFloatMap) map = { 0 };

  if (part > LB_PHOTO_PART_MATTE)
    picture = lb_photo_read_picture (photo, part, &error);
  else if (lb_photo_read_map (photo, part, &map, &error))
    for (int i = 0; i < map.width * map.height; i++)
      g_assert_true (map.values[i] >= 0 && map.values[i] <= 1);
  if (picture)
    g_free (lb_brightness_grid_new_from_pixbuf (picture));
  else if (error || !map.values)
    assert_readable (error);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (LbPhoto) photo = lb_photo_new (bytes, &error);
  g_autofree char *maker = lb_photo_find_maker (lb_span_of (bytes));
  const LbPhotoInfo *info;

  g_assert_true (!maker || g_str_is_ascii (maker));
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
