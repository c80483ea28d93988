# SPDX-License-Identifier: LGPL-3.0-or-later
render_sources += files(
  'outline-blend.c',
  'outline-store.c',
  'outlines.c',
  'subject.c',
)
