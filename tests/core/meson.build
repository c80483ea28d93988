# SPDX-License-Identifier: LGPL-3.0-or-later
check_dep = declare_dependency(
  link_with: static_library('check', 'check.c', 'reference.c',
    dependencies: core_internals_dep),
  include_directories: include_directories('.'),
  dependencies: core_internals_dep,
)

foreach name : ['blur', 'kernel', 'kernel-fit', 'loops']
  program = executable('test-' + name, 'test-' + name + '.c',
    dependencies: check_dep, build_by_default: false)
  test(name, program, suite: 'core', protocol: 'tap', timeout: 1200)
  if name == 'loops'
    test('loops, switched off', program, env: {'LENS_BLUR_SIMD': 'off'},
      suite: 'core', protocol: 'tap', timeout: 1200)
  endif
endforeach
