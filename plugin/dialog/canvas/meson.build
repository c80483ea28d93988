# SPDX-License-Identifier: LGPL-3.0-or-later
canvas_sources = files(
  'brush-bar.c',
  'brush-tool.c',
  'focus-tool.c',
  'overlay.c',
  'preview-canvas.c',
  'preview-pane.c',
  'shape-tool.c',
)
