# SPDX-License-Identifier: LGPL-3.0-or-later
# Built on demand by scripts/bench.
photo_dep = declare_dependency(
  link_with: static_library('photo', 'photo.c',
    dependencies: [gegl_dep, math_dep], build_by_default: false),
  include_directories: include_directories('.'),
  dependencies: [gegl_dep, math_dep],
)

executable('bench-graph', 'bench-graph.c',
  dependencies: photo_dep, build_by_default: false)

executable('bench-loops', 'bench-loops.c',
  c_args: ['-O3', '-ffp-contract=fast'],
  dependencies: [photo_dep, check_dep], build_by_default: false)

fftw_dep = dependency('fftw3f', required: false, include_type: 'system')
if fftw_dep.found()
  executable('bench-fftw', 'bench-fftw.c',
    dependencies: [photo_dep, core_internals_dep, fftw_dep], build_by_default: false)
endif

executable('bench-preview', 'bench-preview.c',
  dependencies: [photo_dep, preview_dep], build_by_default: false)

executable('bench-lights', 'bench-lights.c',
  dependencies: [photo_dep, render_dep], build_by_default: false)
