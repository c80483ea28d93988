# SPDX-License-Identifier: LGPL-3.0-or-later
# Name, target, folder of inputs, suite.
foreach row : [
  ['settings', 'target.c', 'corpus', 'settings'],
  ['photos', 'photo-target.c', 'photo-corpus', 'phone'],
  ['numbers', 'numbers-target.c', 'numbers-corpus', 'maps'],
]
  test(row[0] + ' corpus',
    executable('replay-' + row[0], 'replay.c', row[1],
      c_args: '-DCORPUS="@0@"'.format(row[2]),
      dependencies: numbers_dep, build_by_default: false),
    args: '--tap', env: {'G_TEST_SRCDIR': meson.current_source_dir()},
    suite: row[3], protocol: 'tap', timeout: 1200)
endforeach

# Only tests/fuzz/run builds these.
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  foreach name, target : {
    'settings': 'target.c',
    'photos': 'photo-target.c',
    'numbers': 'numbers-target.c',
    'stored': '../stored/stored-target.c',
  }
    executable('fuzz-' + name, target, link_args: '-fsanitize=fuzzer',
      dependencies: numbers_dep)
  endforeach
endif
