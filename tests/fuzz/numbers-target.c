/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Any bytes, as a file of numbers, a PNG or a TIFF, give a map or a message. */
#include "sources/file/readers.h"
#include "sources/phone/png.h"
#include "sources/phone/tiff.h"
#include "target.h"

static void
check_outcome (gboolean has_succeeded, const GError *error)
{
  g_assert_true (has_succeeded == (error == NULL));
  g_assert_true (!error || g_utf8_validate (error->message, -1, NULL));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  const LbSpan bytes = { data, size };
  const LbNumberReader read = lb_number_reader_for (bytes);
  gboolean is_thumbnail[LB_TIFF_MAX_PAGES];
  g_auto (LbNumberFile) file = { 0 };
  g_autoptr (GError) error = NULL;
  const gboolean has_succeeded =
      read ? read (bytes, &file, &error) : lb_png_check (bytes, &error);

  check_outcome (has_succeeded, error);
  if (read && has_succeeded)
    g_assert_true (file.map.values && file.map.width > 0 &&
                   file.map.height > 0 && file.frame.width > 0 &&
                   file.frame.height > 0);
  g_assert_cmpint (lb_tiff_list_pages (bytes, is_thumbnail), <=,
                   LB_TIFF_MAX_PAGES);
  return 0;
}
