# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'borders.c',
  'cells.c',
  'color-model.c',
  'islands.c',
  'jumps.c',
  'refine.c',
  'sides.c',
  'snap.c',
  'steps.c',
  'strands.c',
  'thin-steps.c',
  'tile.c',
  'unmix.c',
)
