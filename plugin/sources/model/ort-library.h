/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds and loads ONNX Runtime. */
#pragma once

#include <glib.h>

#include "ort-api.h"

/* The library in LENS_BLUR_ONNXRUNTIME; else one beside the program, or in the
 * system.  It stays loaded.  After a failure, the next call looks again. */
const LbOrtApi *lb_ort_load (GError **error);
