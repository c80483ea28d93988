# SPDX-License-Identifier: LGPL-3.0-or-later
gegl_dep = dependency('gegl-0.4', version: '>= 0.4.30', include_type: 'system')
gettext_args = ['-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name())]
locale_args = [
  '-DLOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir'))]

render_include = include_directories('.', 'render', 'settings')

# The plug-in and the module each link their own copy, so either works alone.
render_lib = static_library('render',
  'i18n.c',
  'render/depth-map-levels.c',
  'render/depth-map-text.c',
  'render/depth-map.c',
  'render/outline-blend.c',
  'render/outline-store.c',
  'render/outlines.c',
  'render/render.c',
  'render/workers.c',
  'settings/presets.c',
  'settings/profile-text.c',
  'settings/settings-properties.c',
  'settings/settings-text.c',
  'settings/settings.c',
  include_directories: [render_include, include_directories('../data')],
  c_args: gettext_args + locale_args + core_args,
  dependencies: [core_dep, gegl_dep],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

render_dep = declare_dependency(
  compile_args: gettext_args,
  include_directories: render_include,
  dependencies: [core_dep, gegl_dep],
  link_with: render_lib,
)

subdir('gegl')
subdir('phone')
subdir('gimp')
