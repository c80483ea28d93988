# SPDX-License-Identifier: LGPL-3.0-or-later
executable('read-numbers', 'read-numbers.c', dependencies: numbers_dep)

test('layouts',
  executable('test-layouts', 'test-layouts.c',
    dependencies: picture_dep, build_by_default: false),
  suite: 'maps', protocol: 'tap', timeout: 1200)
