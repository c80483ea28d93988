# SPDX-License-Identifier: LGPL-3.0-or-later
gimp_dep = dependency('gimpui-3.0', required: false, include_type: 'system')
if gimp_dep.found()
  gimp_major = 3
else
  gimp_major = 2
  gimp_dep = dependency('gimpui-2.0', version: '>= 2.10', include_type: 'system')
endif

# What the dialog and the procedures share.
host_dep = declare_dependency(
  include_directories: include_directories('.'),
  dependencies: [gimp_dep, phone_dep, render_dep],
  link_with: static_library('host',
    'appearance-@0@.c'.format(gimp_major),
    'depth-source.c',
    'host.c',
    'drawable-@0@.c'.format(gimp_major),
    'photo-depth.c',
    'photo-depth-buffers.c',
    'photo-depth-image-@0@.c'.format(gimp_major),
    'photo-depth-placing.c',
    dependencies: [gimp_dep, phone_dep, render_dep],
  ),
)

subdir('dialog')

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
  'last-map.c',
  'photo-depth-layers.c',
  'photo-depth-procedure-@0@.c'.format(gimp_major),
  'procedure.c',
  'selection.c',
  dependencies: [dialog_dep, host_dep],
  win_subsystem: 'windows',
  install: true,
  install_dir: plug_in_dir / 'lens-blur-disc',
)

executable('script-arguments', 'script-arguments.c', dependencies: render_dep)
