# SPDX-License-Identifier: LGPL-3.0-or-later
foreach name : ['fur-samples', 'matte-fit', 'matte-memory', 'subject-tiling',
                'subjects']
  program = executable('test-' + name, 'test-' + name + '.c', 'subject-shot.c',
    link_args: name == 'matte-memory' ? ['-Wl,--wrap=lb_arena_take'] : [],
    dependencies: picture_dep, build_by_default: false)
  test(name, program, suite: 'matte', protocol: 'tap', timeout: 1200)
endforeach
