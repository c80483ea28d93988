# SPDX-License-Identifier: LGPL-3.0-or-later
sources_files += files(
  'file-bytes.c',
  'file-source.c',
  'loader-@0@.c'.format(gimp_major),
  'picture-file.c',
  'turning.c',
)
