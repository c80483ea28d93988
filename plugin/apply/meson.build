# SPDX-License-Identifier: LGPL-3.0-or-later
apply_dep = declare_dependency(
  dependencies: sources_dep,
  link_with: static_library('apply',
    'call.c',
    'procedure.c',
    'result.c',
    'selection.c',
    dependencies: sources_dep,
  ),
)
