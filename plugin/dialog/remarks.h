/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the user is told of the depth and the subject. */
#pragma once

#include "loader.h"

/* The words of a prepared scene, which itself holds too much to be kept. */
typedef struct
{
  const char *reading;
  const char *warnings[LB_MAX_WARNINGS + 1];
  gboolean looks_inverted;
  GError *error;
} LbRemarks;

/* Either may be NULL. */
void lb_remarks_set (LbRemarks *remarks, const LbPrepared *prepared,
                     const GError *error);

/* Why the inputs cannot be used; or NULL. */
const char *lb_remarks_get_problem (const LbRemarks *remarks,
                                    const LbLoaded *loaded);

/* All that is doubtful, a line each; or NULL. */
char *lb_remarks_get_warning (const LbRemarks *remarks, const LbLoaded *loaded,
                              const LbBlurCall *values);
