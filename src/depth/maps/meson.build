# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'color-scale.c',
  'decoder.c',
  'fit.c',
  'layout.c',
  'range.c',
  'saturation.c',
  'sideways.c',
  'survey.c',
  'upsampler-prepare.c',
  'upsampler.c',
)
