# SPDX-License-Identifier: LGPL-3.0-or-later
# Hosts get this folder on their include path, and so see no other header.
configure_file(input: '../lensblur.h', output: 'lensblur.h', copy: true)
public_include = include_directories('.')
