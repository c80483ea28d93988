# SPDX-License-Identifier: LGPL-3.0-or-later
render_sources += files(
  'depth-map-levels.c',
  'depth-map-text.c',
  'depth-map.c',
  'turning.c',
)
