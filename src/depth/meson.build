# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'backdrop-paint.c',
  'backdrop.c',
  'composite.c',
  'continuation.c',
  'gaps.c',
  'focus-shape.c',
  'share.c',
  'slices.c',
  'splits.c',
)
subdir('maps')
subdir('outlines')
