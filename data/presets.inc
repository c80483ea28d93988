/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The presets: a name, and the settings that differ from the defaults.  Radii
 * are for a 6000 x 4000 photo and are scaled to the layer.  Natural stays
 * first. */

#define TRUE_TO_LIFE " refine-edges=true grain=1"

{ N_("Natural"),
  "radius=80 highlight-recovery=1 crisp-lights=true" TRUE_TO_LIFE },
{ N_("Soft background"), "radius=40 highlight-recovery=0.5 rim=-0.3" TRUE_TO_LIFE },
{ N_("Portrait"), "radius=110 highlight-recovery=0.8 rim=-0.6" TRUE_TO_LIFE },
{ N_("Night lights"),
  "radius=100 highlight-recovery=2 highlight-boost=1 highlight-threshold=0.7 "
  "crisp-lights=true rim=0.1" TRUE_TO_LIFE },
{ N_("Miniature"),
  "radius=60 highlight-recovery=0.8 crisp-lights=true focus-shape=band "
  "focus-size=0.12 focus-falloff=0.35" TRUE_TO_LIFE },
{ N_("Vintage"),
  "radius=115 highlight-recovery=1.4 blades=6 roundness=0.15 rotation=15 "
  "cat-eye=0.6 fringe=0.4 rim=0.35" TRUE_TO_LIFE },
{ N_("Soap bubble"),
  "radius=125 quality=8 highlight-recovery=1.4 crisp-lights=true rim=1" TRUE_TO_LIFE },
{ N_("Mirror lens"),
  "radius=120 quality=9 highlight-recovery=1.5 crisp-lights=true hole=0.6" TRUE_TO_LIFE },
{ N_("Anamorphic"),
  "radius=115 highlight-recovery=1.3 crisp-lights=true rim=0.2 aspect=2" TRUE_TO_LIFE },
