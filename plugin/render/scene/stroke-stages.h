/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The stages in which a scene's strokes correct its other inputs. */
#pragma once

#include "preparation.h"

/* After the focus is known, and before the outlines are found. */
gboolean lb_preparation_apply_strokes (LbPreparation *work, GError **error);
