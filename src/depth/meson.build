# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'backdrop-guess.c',
  'backdrop-paint.c',
  'backdrop.c',
  'composite.c',
  'continuation.c',
  'gaps.c',
  'prepass.c',
  'share.c',
)
subdir('maps')
