# SPDX-License-Identifier: LGPL-3.0-or-later
render_sources += files(
  'auto-focus.c',
  'depth-span.c',
  'things.c',
)
