# SPDX-License-Identifier: LGPL-3.0-or-later
gegl_dep = dependency('gegl-0.4', version: '>= 0.4.30', include_type: 'system')
gettext_args = ['-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name())]
locale_args = [
  '-DLOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir'))]

subdir('settings')
subdir('render')

# The plug-in and the module each link their own copy, so either works alone.
render_lib = static_library('render',
  'i18n.c', settings_sources, render_sources,
  include_directories: include_directories('../data'),
  c_args: gettext_args + locale_args + core_args,
  dependencies: [core_dep, gegl_dep],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

render_dep = declare_dependency(
  compile_args: gettext_args,
  include_directories: include_directories('.'),
  dependencies: [core_dep, gegl_dep],
  link_with: render_lib,
)

subdir('gegl')
subdir('preview')
subdir('host')
subdir('sources')
subdir('apply')
subdir('dialog')
subdir('command')
subdir('gimp')
