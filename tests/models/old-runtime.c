/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Answers as ONNX Runtime 1.10 does, which Windows may have in System32.  Its
 * version tells whether telemetry was off when it was loaded. */
#include <stdlib.h>

#include "sources/model/ort-api.h"

const LbOrtApiBase *OrtGetApiBase (void);

static const char *version;

__attribute__ ((constructor)) static void
on_load (void)
{
  const char *value = getenv ("ORT_DISABLE_TELEMETRY");

  version = value && *value == '1' ? "1.10.0" : "1.10.0 with telemetry";
}

static const LbOrtFunction *
get_api (uint32_t wanted)
{
  return NULL;
}

static const char *
get_version (void)
{
  return version;
}

const LbOrtApiBase *
OrtGetApiBase (void)
{
  static const LbOrtApiBase base = { get_api, get_version };

  return &base;
}
