# SPDX-License-Identifier: LGPL-3.0-or-later
exact_dep = declare_dependency(
  link_with: static_library('exact', 'exact.c',
    dependencies: picture_dep, build_by_default: false),
  dependencies: picture_dep,
)

foreach name : ['discs', 'occlusion', 'photos', 'split', 'tiling']
  test('aperture-' + name,
    executable('test-' + name, 'test-' + name + '.c',
      dependencies: exact_dep, build_by_default: false),
    suite: ['apertures', 'render'], protocol: 'tap', timeout: 1200)
endforeach

test('aperture-graphs',
  executable('test-graphs', 'test-graphs.c', '../gegl/graph.c',
    include_directories: include_directories('../gegl'),
    dependencies: exact_dep, build_by_default: false),
  args: gegl_module, suite: ['apertures', 'gegl'], protocol: 'tap', timeout: 1200)
