# SPDX-License-Identifier: LGPL-3.0-or-later
# Free of GTK and libgimp, so that tests and the benchmark can drive it.
preview_dep = declare_dependency(
  link_with: static_library('preview',
    'cells.c',
    'frame.c',
    'held-scene.c',
    'learnt.c',
    'previewer.c',
    'proxy.c',
    'shape-handles.c',
    'viewport.c',
    dependencies: render_dep,
  ),
  dependencies: render_dep,
)
