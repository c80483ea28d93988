# SPDX-License-Identifier: LGPL-3.0-or-later
render_sources = files(
  'render.c',
  'srgb-bytes.c',
  'workers.c',
)
subdir('depth')
subdir('focus')
subdir('matte')
subdir('scene')
subdir('stored')
