# SPDX-License-Identifier: LGPL-3.0-or-later
render_sources += files('fingerprint.c', 'plane-code.c', 'stored.c', 'turn.c')
