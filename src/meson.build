# SPDX-License-Identifier: LGPL-3.0-or-later
math_dep = cc.find_library('m', required: false)

# The loops rely on the compiler's vectoriser, whatever the build type, and it
# will not turn comparisons into vector code while they might trap.
core_args = cc.get_supported_arguments(
  '-O3', '-fno-trapping-math', '-fno-math-errno')

# Name, floats per vector and flags of each build of the inner loops.
variants = [['c', 1, []]]
if host_machine.cpu_family() == 'x86_64'
  avx2_args = ['-mavx2', '-mfma', '-ffp-contract=fast']
  if host_machine.system() == 'windows'
    # GCC does not align the stack for AVX there.
    avx2_args += cc.get_supported_arguments('-Wa,-muse-unaligned-vector-move')
  endif
  avx512_args = avx2_args + ['-mavx512f', '-mavx512vl']
  variants += [
    ['sse2', 4, []], ['avx2', 8, avx2_args], ['avx512', 16, avx512_args]]
elif host_machine.cpu_family() == 'aarch64'
  variants += [['neon', 4, ['-ffp-contract=fast']]]
endif

core_include = include_directories('.')

loops = []
foreach variant : variants
  loops += static_library('loops-' + variant[0], 'simd/loops.c',
    include_directories: core_include,
    c_args: core_args + variant[2] + [
      '-DLB_VARIANT=' + variant[0],
      '-DLB_LANES=@0@'.format(variant[1]),
    ],
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach

core_sources = files(
  'base/arena.c',
  'base/fetch.c',
  'base/pages.c',
  'base/planes.c',
  'base/team.c',
  'base/tiling.c',
  'convolve/blur.c',
  'convolve/component-samples.c',
  'convolve/convolve.c',
  'convolve/reduce.c',
  'convolve/resample.c',
  'convolve/spectral.c',
  'convolve/taps.c',
  'kernel/aperture.c',
  'kernel/kernel-fit.c',
  'kernel/kernel.c',
  'kernel/least-squares.c',
  'kernel/radial-profile.c',
  'pipeline/analysis.c',
  'pipeline/blur-layer.c',
  'pipeline/budget.c',
  'pipeline/tile.c',
  'pixels/boost.c',
  'pixels/fallback.c',
  'pixels/grain.c',
  'pixels/noise-block.c',
  'pixels/noise.c',
  'pixels/pack.c',
  'pixels/unpack.c',
  'plan/focus-shape.c',
  'plan/input.c',
  'plan/plan.c',
  'plan/slices.c',
  'plan/splits.c',
  'simd/cpu.c',
)
subdir('depth')
subdir('matte')
subdir('lights/recovery')
subdir('lights/aperture')
subdir('public')

core_lib = static_library('core', core_sources,
  c_args: core_args,
  dependencies: math_dep,
  link_whole: loops,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

core_dep = declare_dependency(
  include_directories: public_include,
  dependencies: math_dep,
  link_with: core_lib,
)

# For the core's own tests and benchmarks.
core_internals_dep = declare_dependency(
  include_directories: core_include,
  dependencies: core_dep,
)
