# SPDX-License-Identifier: LGPL-3.0-or-later
subdir('canvas')

dialog_dep = declare_dependency(
  sources: canvas_sources + files(
    'buffer-copy.c',
    'controls.c',
    'depth-combo.c',
    'depth-loader.c',
    'dialog-@0@.c'.format(gimp_major),
    'disc-picture.c',
    'editor.c',
    'form-focus.c',
    'form-update.c',
    'form.c',
    'help.c',
    'mnemonics.c',
    'scene-loader.c',
    'toolkit-@0@.c'.format(gimp_major),
  ),
  dependencies: [preview_dep, sources_dep],
)
