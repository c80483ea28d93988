# SPDX-License-Identifier: LGPL-3.0-or-later
program = executable('test-recovery', 'test-recovery.c',
  dependencies: picture_dep, build_by_default: false)
test('recovery', program, args: [gegl_module],
  suite: ['recovery', 'render'], protocol: 'tap', timeout: 1200)

program = executable('test-recovery-analysis', 'test-analysis.c',
  c_args: get_option('b_sanitize') == 'none' ? [] : ['-DSANITIZED'],
  dependencies: check_dep, build_by_default: false)
test('recovery-analysis', program, env: untouched_memory,
  suite: ['recovery', 'render'], protocol: 'tap', timeout: 1200)

# test_recovery.py is pytest's; this is its tool.
executable('recovery-probe', 'probe.c', dependencies: core_dep)
