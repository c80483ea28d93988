/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Dragging a band or an ellipse by its handles. */
#pragma once

#include "tool.h"

typedef struct
{
  LbTool tool;
  LbGrip hovered;
  LbShapeDrag drag;
} LbShapeTool;

void lb_shape_tool_init (LbShapeTool *self, LbToolContext *context);
