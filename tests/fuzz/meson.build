# SPDX-License-Identifier: LGPL-3.0-or-later
test('corpus',
  executable('replay', 'replay.c', 'target.c', c_args: '-DCORPUS="corpus"',
    dependencies: render_dep, build_by_default: false),
  args: '--tap', env: {'G_TEST_SRCDIR': meson.current_source_dir()},
  suite: 'settings', protocol: 'tap', timeout: 1200)

test('photo corpus',
  executable('replay-photos', 'replay.c', 'photo-target.c',
    c_args: '-DCORPUS="photo-corpus"',
    dependencies: phone_dep, build_by_default: false),
  args: '--tap', env: {'G_TEST_SRCDIR': meson.current_source_dir()},
  suite: 'phone', protocol: 'tap', timeout: 1200)
