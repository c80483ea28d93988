/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Counts revisions. */
#include "revision.h"

#include <stdatomic.h>

LbRevision
lb_revision_new (void)
{
  static atomic_uint latest;

  return ++latest;
}
