# SPDX-License-Identifier: LGPL-3.0-or-later
core_sources += files(
  'fit-matte.c',
)
