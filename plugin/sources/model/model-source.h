/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Depth and subjects from the models.  It never downloads. */
#pragma once

#include "catalog.h"

/* Of a request it reads the role, the picture, the progress function and the
 * point: the subject is then the thing there.  Its errors are catalog.h's. */
extern const LbSource lb_model_source;

/* While TRUE, models stay loaded from one picture to the next. */
void lb_models_keep_loaded (gboolean keep);
