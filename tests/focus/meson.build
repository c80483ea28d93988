# SPDX-License-Identifier: LGPL-3.0-or-later
test('auto-focus',
  executable('test-auto-focus', 'test-auto-focus.c',
    dependencies: picture_dep, build_by_default: false),
  suite: 'focus', protocol: 'tap', timeout: 1200)
