# SPDX-License-Identifier: LGPL-3.0-or-later
numbers_dep = declare_dependency(
  dependencies: phone_dep,
  link_with: static_library('numbers',
    'exr-header.c',
    'exr.c',
    'file-bytes.c',
    'libopenexr.c',
    'npy.c',
    'npz.c',
    'number-file.c',
    'pfm.c',
    'readers.c',
    dependencies: phone_dep,
  ),
)

sources_deps += numbers_dep
sources_files += files(
  'file-source.c',
  'gimp-loader-@0@.c'.format(gimp_major),
  'number-placing.c',
  'picture-file.c',
)
