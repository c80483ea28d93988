/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The stages in which a scene's strokes correct its other inputs. */
#pragma once

#include "preparation.h"

/* After the outlines are found: strokes have the last word, and cost no new
 * matting. */
gboolean lb_preparation_apply_strokes (LbPreparation *work, GError **error);
