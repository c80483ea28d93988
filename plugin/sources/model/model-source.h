/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Depth and subjects from the models.  It never downloads. */
#pragma once

#include "catalog.h"

/* Of a request it reads the role, the picture and the progress function.  Its
 * errors are those of catalog.h. */
extern const LbSource lb_model_source;

/* The thing at a pixel of the picture, which need not be the main subject, as
 * lb_model_source gives a subject.  It needs only the subject model. */
gboolean lb_model_find_thing (const LbSourceRequest *request, int x, int y,
                              LbPlacedMap *map, GError **error);

/* While TRUE, models stay loaded from one picture to the next. */
void lb_models_keep_loaded (gboolean keep);
