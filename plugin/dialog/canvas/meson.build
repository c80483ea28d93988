# SPDX-License-Identifier: LGPL-3.0-or-later
canvas_sources = files(
  'canvas.c',
  'focus-tool.c',
  'overlay.c',
  'preview-pane.c',
)
