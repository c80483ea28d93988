# SPDX-License-Identifier: LGPL-3.0-or-later
executable('run-model', 'run-model.c', dependencies: model_dep)
shared_module('old-runtime', 'old-runtime.c',
  include_directories: include_directories('../../plugin'))

# Built on demand by scripts/bench.
executable('bench-models', 'bench-models.c',
  dependencies: model_dep, build_by_default: false)
