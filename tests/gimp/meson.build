# SPDX-License-Identifier: LGPL-3.0-or-later
# The tests in this folder are pytest's; these are their tools.
executable('pixel-probe',
  'probe/probe.c',
  'probe/main-@0@.c'.format(gimp_major),
  dependencies: host_dep,
)

if host_machine.system() == 'linux' and cc.has_function('__libc_malloc')
  shared_module('no-memory', 'faults/no-memory.c',
    dependencies: cc.find_library('dl', required: false))
endif
