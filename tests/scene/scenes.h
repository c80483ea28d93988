/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Scenes made of pictures in memory.  Each function aborts if it fails. */
#pragma once

#include "picture.h"
#include "render/scene/scene.h"

LbSettings settings_from (const char *text);

LbScene *scene_new (const Picture *picture, const char *format_name);
LbPrepared *scene_prepare (const LbScene *scene, const char *settings);
/* Blended through the selection. */
Picture *scene_render (const LbScene *scene, const char *settings);

/* "Y float" */
GeglBuffer *mask_new (const GeglRectangle *bounds, float value);
void mask_fill (GeglBuffer *mask, LbRect rect, float value);
float mask_at (GeglBuffer *mask, int x, int y);
/* Stretched over the bounds.  It takes no reference. */
LbPlacedMap place (GeglBuffer *mask, const GeglRectangle *bounds);

/* Adds a straight stroke, whose ends and radius are in pixels. */
void scene_paint (LbScene *scene, LbStrokeKind kind, float radius,
                  float softness, LbStrokePoint from, LbStrokePoint to);
