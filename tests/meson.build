# SPDX-License-Identifier: LGPL-3.0-or-later
# Every test speaks TAP.  The time limits only stop a hang.
subdir('core')
if get_option('hosts')
  subdir('gimp')
  subdir('fuzz')
  subdir('phone')
  subdir('render')
  subdir('recovery')
  subdir('gegl')
  subdir('apertures')
  subdir('settings')
  subdir('dialog')
  subdir('bench')
endif
