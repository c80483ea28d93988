# SPDX-License-Identifier: LGPL-3.0-or-later
executable('script-arguments', 'script-arguments.c', dependencies: render_dep)
executable('has-depth', 'has-depth.c', dependencies: phone_dep)
