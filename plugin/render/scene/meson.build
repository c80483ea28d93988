# SPDX-License-Identifier: LGPL-3.0-or-later
render_sources += files(
  'background-blur.c',
  'corrections.c',
  'grid-sample.c',
  'merge.c',
  'preparation.c',
  'prepare.c',
  'result-cache.c',
  'revision.c',
  'scene-inputs.c',
  'stroke-distance.c',
  'stroke-mask.c',
  'stroke-stages.c',
  'strokes.c',
)
