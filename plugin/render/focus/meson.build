# SPDX-License-Identifier: LGPL-3.0-or-later
render_sources += files(
  'auto-focus.c',
  'things.c',
)
