/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A depth map or a matte in a file of any kind. */
#pragma once

#include "sources/source.h"

extern const LbSource lb_file_source;
