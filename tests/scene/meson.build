# SPDX-License-Identifier: LGPL-3.0-or-later
# Scenes, and the preview of them without its widgets.
scenes_lib = static_library('scenes', 'scenes.c', dependencies: picture_dep,
  build_by_default: false)

foreach name : [
  'brush',
  'painting',
  'preview',
  'scene',
  'shape-handles',
  'strokes',
  'viewport',
]
  test(name,
    executable('test-' + name, 'test-' + name + '.c', link_with: scenes_lib,
      dependencies: [picture_dep, preview_dep], build_by_default: false),
    suite: 'scene', protocol: 'tap', timeout: 1200)
endforeach
