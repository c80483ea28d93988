# SPDX-License-Identifier: LGPL-3.0-or-later
foreach name : ['profile-text', 'settings', 'settings-text']
  test(name,
    executable('test-' + name, 'test-' + name + '.c',
      dependencies: [render_dep, core_internals_dep], build_by_default: false),
    args: '--tap', env: {'LC_ALL': 'C'}, suite: 'settings', protocol: 'tap',
    timeout: 1200)
endforeach

test('presets',
  executable('test-presets', 'test-presets.c',
    dependencies: [picture_dep, render_dep], build_by_default: false),
  suite: 'settings', protocol: 'tap', timeout: 1200)
