# SPDX-License-Identifier: LGPL-3.0-or-later
# Each folder adds its source's row to these.
sources_files = files('drawable-source.c', 'sources.c', 'stored-source.c')
sources_deps = [host_dep]

subdir('phone')
subdir('file')
subdir('model')

sources_dep = declare_dependency(
  dependencies: sources_deps,
  link_with: static_library('sources', sources_files, dependencies: sources_deps),
)
