/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What an editable blur carries. */
#pragma once

#include "host/editable.h"
#include "render/stored/stored.h"
#include "source.h"

/* `picture` has the pixels of the blur's source.  Clear `stored` either way. */
gboolean lb_editable_read_maps (const LbEditable *editable, GeglBuffer *picture,
                                LbStored *stored, GError **error);
