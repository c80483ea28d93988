# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'color-scale.c',
  'decoder.c',
  'fit.c',
  'range.c',
  'sideways.c',
  'upsampler-prepare.c',
  'upsampler.c',
)
