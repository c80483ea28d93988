# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'band.c',
  'closed-form.c',
  'fit-matte.c',
  'foreground.c',
  'map-steps.c',
  'outline-cell.c',
  'refine.c',
  'strands.c',
  'subject-depth.c',
  'weighted-median.c',
  'windows.c',
)
