/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A number that stands for one state of an input.  Addresses cannot: a buffer's
 * pixels may change, and a freed address comes back. */
#pragma once

#include <glib.h>

typedef guint LbRevision;

/* Asks a function to take a new one itself. */
#define LB_NEW_REVISION 0

/* One that was never given before.  For any thread. */
LbRevision lb_revision_new (void);
