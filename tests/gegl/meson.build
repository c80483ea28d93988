# SPDX-License-Identifier: LGPL-3.0-or-later
foreach name : ['operations', 'requests']
  test(name,
    executable('test-' + name, 'test-' + name + '.c', 'graph.c',
      dependencies: picture_dep, build_by_default: false),
    args: gegl_module, suite: 'gegl', protocol: 'tap', timeout: 1200)
endforeach
