/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Clicking to focus on a point of a depth map, or to move a shape there. */
#pragma once

#include "tool.h"

void lb_focus_tool_init (LbTool *tool, LbToolContext *context);
