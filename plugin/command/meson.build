# SPDX-License-Identifier: LGPL-3.0-or-later
# The part inside the plug-in.
command_dep = declare_dependency(
  dependencies: apply_dep,
  link_with: static_library('command',
    'export.c',
    'exporter-@0@.c'.format(gimp_major),
    'job-procedure-@0@.c'.format(gimp_major),
    'job-procedure.c',
    'job.c',
    dependencies: apply_dep,
  ),
)

executable('lens-blur-disc',
  'command.c',
  'headless.c',
  'job-list.c',
  'job.c',
  'needed-models.c',
  'paths.c',
  'replacement.c',
  c_args: [
    '-D_DEFAULT_SOURCE',
    '-DGIMP_MAJOR=@0@'.format(gimp_major),
    '-DVERSION="@0@"'.format(meson.project_version()),
  ],
  dependencies: [model_dep, numbers_dep],
  install: true,
)
