# SPDX-License-Identifier: LGPL-3.0-or-later
# Both versions of libgimp need these already.
phone_deps = [
  dependency('gdk-pixbuf-2.0', include_type: 'system'),
  dependency('gio-2.0', include_type: 'system'),
  dependency('gmodule-no-export-2.0', include_type: 'system'),
  render_dep,
]

phone_dep = declare_dependency(
  dependencies: phone_deps,
  link_with: static_library('phone',
    'brightness-grid.c',
    'focus-region.c',
    'google.c',
    'heic.c',
    'inflate.c',
    'iphone.c',
    'jpeg.c',
    'levels.c',
    'libheif.c',
    'match.c',
    'photo.c',
    'png.c',
    'raster.c',
    'refusals.c',
    'tiff.c',
    'xmp-extension.c',
    'xmp.c',
    dependencies: phone_deps,
  ),
)

sources_deps += phone_dep
sources_files += files('../phone-buffers.c', '../phone-placing.c', '../phone-source.c')
