/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tells the files of numbers apart. */
#include "readers.h"

#include "exr.h"
#include "file-bytes.h"
#include "npy.h"
#include "npz.h"
#include "pfm.h"
#include "sources/phone/photo.h"

LbNumberReader
lb_number_reader_for (LbSpan bytes)
{
  return lb_exr_has_depth (bytes) ? lb_exr_read
         : lb_is_npy (bytes)      ? lb_npy_read
         : lb_is_npz (bytes)      ? lb_npz_read
         : lb_is_pfm (bytes)      ? lb_pfm_read
                                  : NULL;
}

gboolean
lb_file_has_part (const char *path, LbPhotoPart part)
{
  g_autoptr (GBytes) bytes = lb_file_bytes_open (path, NULL);
  g_autoptr (LbPhoto) photo = bytes ? lb_photo_new (bytes, NULL) : NULL;

  return photo ? lb_photo_check_part (photo, part, NULL)
               : bytes && part == LB_PHOTO_PART_DEPTH &&
                     lb_exr_has_depth (lb_span_of (bytes));
}
