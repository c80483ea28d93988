# SPDX-License-Identifier: LGPL-3.0-or-later
# The tests of the dialog are pytest's; those of its preview are in ../scene.
