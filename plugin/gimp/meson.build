# SPDX-License-Identifier: LGPL-3.0-or-later
plug_in_dir = get_option('plug-in-dir')
if plug_in_dir == '' and gimp_dep.get_variable('prefix') == get_option('prefix')
  # Distributions do not always keep GIMP's folder in their usual libdir.
  plug_in_dir = dependency('gimp-@0@.0'.format(gimp_major)).get_variable('gimplibdir') / 'plug-ins'
elif plug_in_dir == ''
  plug_in_dir = get_option('libdir') / 'gimp' / '@0@.0'.format(gimp_major) / 'plug-ins'
endif

executable('lens-blur-disc',
  'main-@0@.c'.format(gimp_major),
  gimp_major == 3 ? ['filter-presets-3.c', 'rasterizing-3.c'] : [],
  'last-inputs.c',
  'add-maps.c',
  'add-maps-@0@.c'.format(gimp_major),
  dependencies: [command_dep, dialog_dep],
  win_subsystem: 'windows',
  install: true,
  install_dir: plug_in_dir / 'lens-blur-disc',
)
