# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'add-light.c',
  'cells.c',
  'clip-level.c',
  'estimate.c',
  'network.c',
  'surroundings.c',
)
