# SPDX-License-Identifier: LGPL-3.0-or-later
# Free of GTK and libgimp, so that tests and the benchmark can drive it.
preview_dep = declare_dependency(
  link_with: static_library('preview',
    'bins.c',
    'blur-map.c',
    'brush.c',
    'frame.c',
    'previewer.c',
    'proxy.c',
    'shape-handles.c',
    'viewport.c',
    dependencies: [render_dep, dependency('gio-2.0', include_type: 'system')],
  ),
  dependencies: [render_dep, dependency('gio-2.0', include_type: 'system')],
)
