# SPDX-License-Identifier: LGPL-3.0-or-later
render_sources += files(
  'grid-sample.c',
  'merge.c',
  'preparation.c',
  'prepare.c',
  'result-cache.c',
  'revision.c',
  'scene.c',
  'strokes.c',
)
