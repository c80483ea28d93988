# SPDX-License-Identifier: LGPL-3.0-or-later
# Free of GTK and libgimp, so that tests and the benchmark can drive it.
preview_dep = declare_dependency(
  link_with: static_library('preview',
    'preview/cells.c',
    'preview/frame.c',
    'preview/held-scene.c',
    'preview/learnt.c',
    'preview/previewer.c',
    'preview/proxy.c',
    'preview/shape-handles.c',
    'preview/viewport.c',
    dependencies: render_dep,
  ),
  include_directories: include_directories('.'),
  dependencies: render_dep,
)

dialog_dep = declare_dependency(
  sources: files(
    'buffer-copy.c',
    'canvas.c',
    'controls.c',
    'depth-combo.c',
    'depth-loader.c',
    'dialog-@0@.c'.format(gimp_major),
    'disc-picture.c',
    'editor.c',
    'focus-tool.c',
    'form-focus.c',
    'form-update.c',
    'form.c',
    'help.c',
    'mnemonics.c',
    'overlay.c',
    'preview-pane.c',
    'scene-loader.c',
    'toolkit-@0@.c'.format(gimp_major),
  ),
  dependencies: [preview_dep, host_dep],
)
