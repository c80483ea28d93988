# SPDX-License-Identifier: LGPL-3.0-or-later
app_id = 'org.gimp.GIMP.Plugin.LensBlurDisc'
datadir = get_option('datadir')

install_data(app_id + '.metainfo.xml', install_dir: datadir / 'metainfo')
install_data(app_id + '.svg',
  install_dir: datadir / 'icons' / 'hicolor' / 'scalable' / 'apps')
