/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A grey Portable Float Map. */
#pragma once

#include "number-file.h"

gboolean lb_is_pfm (LbSpan bytes);
gboolean lb_pfm_read (LbSpan bytes, LbNumberFile *file, GError **error);
