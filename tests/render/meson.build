# SPDX-License-Identifier: LGPL-3.0-or-later
picture_dep = declare_dependency(
  link_with: static_library('picture', 'naive.c', 'picture.c', 'thin-lens.c',
    dependencies: [check_dep, render_dep,
                   dependency('gdk-pixbuf-2.0', include_type: 'system')]),
  include_directories: include_directories('.'),
  dependencies: [check_dep, render_dep],
)

# For tests that measure memory: Meson has malloc() fill all that it returns.
untouched_memory = {'MALLOC_PERTURB_': '0'}

foreach name : [
  'convolution',
  'depth',
  'depth-map',
  'depth-truth',
  'failures',
  'focus-shape',
  'grain',
  'highlights',
  'map-reading',
  'outline-rules',
  'outlines',
  'pixels',
  'properties',
  'scale',
  'selection',
  'slopes',
]
  program = executable('test-' + name, 'test-' + name + '.c',
    c_args: ['-D_DEFAULT_SOURCE'] + (
      get_option('b_sanitize') == 'none' ? [] : ['-DSANITIZED']),
    dependencies: picture_dep, build_by_default: false)
  test(name, program, env: name == 'scale' ? untouched_memory : {},
    suite: 'render', protocol: 'tap', timeout: 1200)
  if name == 'convolution'
    test('convolution in plain C', program, env: {'LENS_BLUR_SIMD': 'off'},
      suite: 'render', protocol: 'tap', timeout: 1200)
    foreach variant : variants
      if variant[0] != 'c'
        test('convolution with ' + variant[0], program,
          env: {'LENS_BLUR_SIMD': variant[0]},
          suite: 'render', protocol: 'tap', timeout: 1200)
      endif
    endforeach
  endif
endforeach
