/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The models that a list of jobs needs. */
#pragma once

#include "job-list.h"
#include "sources/model/catalog.h"

/* NULL if no job asks for the role, or each has it in a file. */
const LbModel *lb_job_list_needs_model (const LbJobList *list, LbRole role);

/* Downloads it unless it is there, and says so. */
gboolean lb_model_fetch_aloud (const LbModel *model, GError **error);
