# SPDX-License-Identifier: LGPL-3.0-or-later
subdir('phone')

sources_deps = [host_dep, phone_dep]

sources_dep = declare_dependency(
  dependencies: sources_deps,
  link_with: static_library('sources',
    'depth-source.c',
    'phone-buffers.c',
    'phone-placing.c',
    'phone-source.c',
    dependencies: sources_deps,
  ),
)
