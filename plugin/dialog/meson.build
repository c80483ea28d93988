# SPDX-License-Identifier: LGPL-3.0-or-later
subdir('canvas')

dialog_dep = declare_dependency(
  sources: canvas_sources + files(
    'background.c',
    'controls.c',
    'dialog-@0@.c'.format(gimp_major),
    'disc-picture.c',
    'editor.c',
    'form-update.c',
    'form.c',
    'help.c',
    'keep.c',
    'loader.c',
    'mnemonics.c',
    'model-download.c',
    'offer.c',
    'opening.c',
    'remarks.c',
    'source-chooser.c',
    'thumbnail.c',
    'toolkit-@0@.c'.format(gimp_major),
    'widgets.c',
  ),
  dependencies: [preview_dep, sources_dep],
)
