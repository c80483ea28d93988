# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'drawing.c',
  'gather.c',
  'light.c',
  'lights.c',
  'row-sums.c',
  'runs.c',
  'shading.c',
  'slot.c',
  'split-sample.c',
  'split.c',
  'stamp.c',
  'thresholds-survey.c',
  'thresholds.c',
  'tiny-stamp.c',
)
