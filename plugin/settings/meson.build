# SPDX-License-Identifier: LGPL-3.0-or-later
settings_sources = files(
  'presets.c',
  'profile-text.c',
  'settings-properties.c',
  'settings-text.c',
  'settings.c',
)
