# SPDX-License-Identifier: LGPL-3.0-or-later
# Hosts get this folder on their include path, and so see no other header.
foreach topic : ['', '-defocus', '-highlights', '-map', '-matte', '-srgb']
  header = 'lensblur@0@.h'.format(topic)
  configure_file(input: '..' / header, output: header, copy: true)
endforeach
public_include = include_directories('.')
