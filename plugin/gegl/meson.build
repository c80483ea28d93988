# SPDX-License-Identifier: LGPL-3.0-or-later
gegl_module = shared_module('lens-blur-disc-gegl',
  'depth-of-field.c',
  'disc.c',
  'mipmap.c',
  'module.c',
  'operation.c',
  'properties.c',
  name_prefix: '',
  dependencies: [render_dep, dependency('gmodule-2.0', include_type: 'system')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: get_option('libdir') / 'gegl-0.4',
)
