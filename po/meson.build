# SPDX-License-Identifier: LGPL-3.0-or-later
# `meson compile lens-blur-disc-update-po` refreshes the template and merges it
# into each language.
import('i18n').gettext(meson.project_name(),
  args: [
    '--language=C',
    '--keyword=_',
    '--keyword=N_',
    '--from-code=UTF-8',
    '--add-comments=Translators:',
    '--add-location=file',
    '--copyright-holder=The Lens Blur (disc) developers',
  ],
)
