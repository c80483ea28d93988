/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the mouse can do on the preview.  The canvas offers each event to its
 * tools in order, and pans with the drags that none takes. */
#pragma once

#include "dialog/toolkit.h"
#include "preview/shape-handles.h"

/* What the preview shows besides the result. */
typedef struct
{
  gboolean marks_focus;
  gboolean shows_depth;
  gboolean shows_guides;
} LbPreviewAids;

/* Shared by a canvas and its tools. */
typedef struct
{
  GtkWidget *widget;
  LbViewport view;
  /* Device pixels for each of the toolkit's. */
  int scale;

  LbSettings settings;
  gboolean has_depth;
  LbPreviewAids aids;
  /* For a tool that has changed `settings`. */
  void (*on_focus) (const LbSettings *settings, gpointer data);
  gpointer data;
} LbToolContext;

/* Whether a click chooses what is sharp, by the map or by the subject model. */
static inline gboolean
lb_tool_context_takes_point (const LbToolContext *context)
{
  const LbSettings *settings = &context->settings;

  return context->has_depth || (settings->focus_shape == LB_FOCUS_SHAPE_NONE &&
                                settings->find_subject && settings->auto_focus);
}

typedef struct
{
  /* In the view's device pixels. */
  LbPoint at;
  GdkModifierType modifiers;
} LbPointer;

typedef enum
{
  LB_GRAB_NONE,
  /* Once the pointer has moved too far for a click. */
  LB_GRAB_DRAG,
  /* From the press on, with no click. */
  LB_GRAB_ALL
} LbGrab;

/* The first member of a tool's own data.  Any function may be NULL. */
typedef struct LbTool LbTool;

struct LbTool
{
  LbToolContext *context;

  void (*draw) (LbTool *tool, cairo_t *cr);
  /* Returns the cursor that it wants, or GDK_LAST_CURSOR.  The pointer is NULL
   * when it has left, or is another tool's. */
  GdkCursorType (*hover) (LbTool *tool, const LbPointer *pointer);
  LbGrab (*press) (LbTool *tool, const LbPointer *pointer);
  /* For the tool that grabbed. */
  void (*drag) (LbTool *tool, const LbPointer *pointer);
  void (*release) (LbTool *tool);
  /* Returns whether it took the click. */
  gboolean (*click) (LbTool *tool, const LbPointer *pointer);
};
