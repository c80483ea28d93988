# SPDX-License-Identifier: LGPL-3.0-or-later
test('stored',
  executable('test-stored', 'test-stored.c', 'stored-target.c',
    include_directories: include_directories('../fuzz'),
    dependencies: picture_dep, build_by_default: false),
  suite: 'stored-maps', protocol: 'tap', timeout: 1200)
