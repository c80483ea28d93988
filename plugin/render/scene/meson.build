# SPDX-License-Identifier: LGPL-3.0-or-later
render_sources += files(
  'merge.c',
  'prepare.c',
  'result-cache.c',
  'revision.c',
  'scene.c',
  'strokes.c',
)
