# SPDX-License-Identifier: LGPL-3.0-or-later
canvas_sources = files(
  'focus-tool.c',
  'overlay.c',
  'preview-canvas.c',
  'preview-pane.c',
  'shape-tool.c',
)
