# SPDX-License-Identifier: LGPL-3.0-or-later
executable('read-photo', 'read-photo.c', dependencies: phone_dep)

test('match',
  executable('test-match', 'test-match.c',
    dependencies: phone_dep, build_by_default: false),
  args: '--tap', suite: 'phone', protocol: 'tap', timeout: 1200)
