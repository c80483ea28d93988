# SPDX-License-Identifier: LGPL-3.0-or-later
# The preview without its widgets.  The tests of the dialog itself are pytest's.
foreach name : ['preview', 'shape-handles', 'viewport']
  test(name,
    executable('test-' + name, 'test-' + name + '.c',
      dependencies: [picture_dep, preview_dep], build_by_default: false),
    suite: 'dialog', protocol: 'tap', timeout: 1200)
endforeach
