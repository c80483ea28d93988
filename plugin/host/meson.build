# SPDX-License-Identifier: LGPL-3.0-or-later
gimp_dep = dependency('gimpui-3.0', required: false, include_type: 'system')
if gimp_dep.found()
  gimp_major = 3
else
  gimp_major = 2
  gimp_dep = dependency('gimpui-2.0', version: '>= 2.10', include_type: 'system')
endif

host_dep = declare_dependency(
  dependencies: [gimp_dep, render_dep],
  link_with: static_library('host',
    'appearance-@0@.c'.format(gimp_major),
    'drawable-@0@.c'.format(gimp_major),
    'editable-@0@.c'.format(gimp_major),
    'image-@0@.c'.format(gimp_major),
    'target.c',
    dependencies: [gimp_dep, render_dep],
  ),
)
