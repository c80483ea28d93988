# SPDX-License-Identifier: LGPL-3.0-or-later
project('lens-blur-disc', 'c',
  version: '1.2.0',
  license: 'LGPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wno-unused-parameter', '-Wshadow', '-Wmissing-prototypes', '-Wvla'),
  # GIMP's AppImage has a GLib no newer than this.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_70',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_70',
  language: 'c',
)

subdir('src')
if get_option('hosts')
  subdir('data')
  subdir('plugin')
  subdir('po')
endif
subdir('tests')
