# SPDX-License-Identifier: LGPL-3.0-or-later
# No libgimp, so that the command can download models before it starts GIMP.
model_deps = [
  dependency('gio-2.0', include_type: 'system'),
  dependency('gmodule-no-export-2.0', include_type: 'system'),
  render_dep,
]

model_dep = declare_dependency(
  dependencies: model_deps,
  link_with: static_library('model',
    'catalog.c',
    'curl.c',
    'download.c',
    'estimate-depth.c',
    'find-subject.c',
    'inference.c',
    'model-input.c',
    'model-source.c',
    'ort-library.c',
    'session.c',
    'waiting.c',
    # So that model-input.c is vectorised.
    c_args: ['-fno-math-errno', '-fno-trapping-math'],
    dependencies: model_deps,
  ),
)

sources_deps += model_dep
