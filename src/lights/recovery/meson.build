# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'add-light.c',
  'cell-features.c',
  'cell-grid.c',
  'clip-level.c',
  'estimate.c',
  'glow.c',
  'lamps.c',
  'network.c',
  'overview.c',
  'patches.c',
)
