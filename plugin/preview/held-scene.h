/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A counted copy of a scene that keeps its buffers alive, for renders that
 * outlast a change of depth map.  For any thread. */
#pragma once

#include "frame.h"

LbScene *lb_held_scene_new (const LbScene *scene);
LbScene *lb_held_scene_ref (LbScene *held);
void lb_held_scene_unref (LbScene *held);
