/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The core's public surface: a lens blur of a layer that the host holds.
 *
 * The core owns no picture and no thread.  It reads and writes rectangles
 * through callbacks, in bounded memory, and lends its tasks to the host's
 * threads.  It needs only the C library, and never aborts. */
#ifndef LENSBLUR_H
#define LENSBLUR_H

#include <stdbool.h>
#include <stddef.h>

/* Rectangles */

typedef struct
{
  int x;
  int y;
  int width;
  int height;
} LbRect;

static inline int
lb_min (int a, int b)
{
  return a < b ? a : b;
}

static inline int
lb_max (int a, int b)
{
  return a > b ? a : b;
}

static inline bool
lb_rect_is_empty (LbRect rect)
{
  return rect.width <= 0 || rect.height <= 0;
}

static inline LbRect
lb_rect_grow (LbRect rect, int dx, int dy)
{
  return (LbRect){ rect.x - dx, rect.y - dy, rect.width + 2 * dx,
                   rect.height + 2 * dy };
}

static inline LbRect
lb_rect_intersect (LbRect a, LbRect b)
{
  int x = lb_max (a.x, b.x);
  int y = lb_max (a.y, b.y);

  return (LbRect){ x, y, lb_max (lb_min (a.x + a.width, b.x + b.width) - x, 0),
                   lb_max (lb_min (a.y + a.height, b.y + b.height) - y, 0) };
}

/* What a host provides */

/* Both are called from several threads at once, and only within the bounds of
 * what they stand for.  Rows lie `row_size` bytes apart, or else end to end. */
typedef struct
{
  void (*read) (void *data, LbRect rect, void *pixels, ptrdiff_t row_size);
  void *data;
} LbReader;

typedef struct
{
  void (*write) (void *data, LbRect rect, const float *pixels);
  void *data;
} LbWriter;

/* Returning false stops the batch. */
typedef bool (*LbTaskFunc) (int task, int thread, void *data);

/* Tasks 0..n_tasks-1, in any order, on threads numbered below n_threads. */
typedef struct
{
  int n_tasks;
  int n_threads;
  /* Of the whole work, for a progress bar. */
  double share;
  LbTaskFunc func;
  void *data;
} LbBatch;

typedef struct
{
  int n_threads;
  /* Returns when no task is running; false if the user cancelled. */
  bool (*run) (void *data, const LbBatch *batch);
  void *data;
} LbScheduler;

typedef enum
{
  LB_STATUS_DONE,
  LB_STATUS_OUT_OF_MEMORY,
  LB_STATUS_CANCELLED
} LbStatus;

/* The lens.  docs/settings.md gives each setting's meaning and range. */

#define LB_MIN_QUALITY 1
#define LB_MAX_QUALITY 10
#define LB_MAX_PROFILE_VALUES 64

/* How brightness varies across the disc.  All zero is the flat disc. */
typedef struct
{
  double rim;
  double hole;
  /* Evenly spaced from centre to rim, none negative, not all zero.  Two or
   * more replace rim and hole. */
  int n_profile_values;
  double profile[LB_MAX_PROFILE_VALUES];
} LbShape;

/* XCF files store the numbers of these enums: append only. */
typedef enum
{
  LB_EDGES_IGNORE,
  LB_EDGES_EXTEND,
  LB_EDGES_WRAP,
  LB_EDGES_TRANSPARENT
} LbEdges;

typedef enum
{
  LB_FOCUS_SHAPE_NONE,
  LB_FOCUS_SHAPE_BAND,
  LB_FOCUS_SHAPE_ELLIPSE
} LbFocusShapeKind;

typedef enum
{
  LB_DEPTH_ENCODING_AUTO,
  LB_DEPTH_ENCODING_PICTURE,
  LB_DEPTH_ENCODING_LINEAR,
  LB_DEPTH_ENCODING_DISTANCE,
  LB_DEPTH_ENCODING_DISPARITY
} LbDepthEncoding;

typedef struct
{
  LbFocusShapeKind kind;
  /* The centre, in 0..1 of the layer. */
  double x;
  double y;
  double angle;
  /* In the layer's shorter sides. */
  double size;
  double falloff;
  double stretch;
} LbFocusShape;

/* The exact aperture with which lights are drawn.  All zero is none. */
typedef struct
{
  bool crisp_lights;
  int blades;
  double roundness;
  double rotation;
  double cat_eye;
  double fringe;
} LbIris;

typedef struct
{
  double radius;
  int quality;
  LbShape shape;
  double aspect;
  LbIris iris;
  double highlight_recovery;
  double highlight_boost;
  double highlight_threshold;
  double grain;
  LbEdges edges;

  /* A depth map, when given, replaces the shape. */
  LbFocusShape focus_shape;
  /* These apply to a map. */
  double focus;
  double focus_range;
  bool invert_depth;
} LbOptics;

/* Blurring */

typedef struct
{
  LbRect bounds;
  /* Interleaved floats in linear light: one or three colours, then alpha, not
   * premultiplied. */
  LbReader pixels;
  int n_colors;
  /* If false, every alpha is 1. */
  bool has_alpha;
} LbLayer;

/* Mixed pixels are listed by cell, on a grid with a corner at the origin. */
#define LB_MATTE_CELL 128

/* A pixel on an outline, part of which shows a second surface. */
typedef struct
{
  /* Within its cell. */
  short x;
  short y;
  /* The second surface's value in the map, and its share of the pixel. */
  float value;
  float cover;
  /* Of both surfaces, in linear light.  Grey is there three times. */
  float colors[2][3];
} LbMixedPixel;

typedef struct
{
  /* Returns how many the cell has, and lists them unless `pixels` is NULL. */
  int (*read) (void *data, int column, int row, LbMixedPixel *pixels);
  void *data;
} LbMixedReader;

typedef struct
{
  /* A finite float in 0..1 for each pixel of the layer. */
  LbReader depths;
  /* Only for a map from lb_refine_outlines(). */
  LbMixedReader mixed;
  /* The extremes of the whole map.  The widest discs are put exactly there, so
   * that a flat backdrop gets one crisp disc rather than a blend of two. */
  float least;
  float greatest;
} LbDepth;

/* What is measured on the whole of a layer.  It holds for as long as the
 * layer's pixels do, whatever the optics. */
typedef struct LbAnalysis LbAnalysis;

/* Members that are not needed stay zero. */
typedef struct
{
  LbOptics optics;
  LbLayer layer;
  /* A float for each pixel.  The host is to blend the result through it. */
  LbReader selection;
  /* Whether pixels add to the blur only as far as they are selected. */
  bool selection_only;
  LbDepth depth;
  /* Without one, each job analyses the layer anew. */
  LbAnalysis *analysis;
  /* Half as many depth slices: quicker, but their discs have softer edges. */
  bool is_draft;

  /* What to write, within the bounds.  The pixels do not depend on it. */
  LbRect area;
  /* In the layout of layer.pixels. */
  LbWriter result;
  LbScheduler scheduler;
} LbJob;

/* The radius must be above 0.  On failure the result is partly written. */
LbStatus lb_blur_layer (const LbJob *job);

/* How far beyond its area a job without a depth map reads, at most. */
int lb_optics_margin (const LbOptics *optics);

/* Whether the result depends on an analysis, and so on every pixel. */
bool lb_optics_need_analysis (const LbOptics *optics);

/* NULL if memory ran out. */
LbAnalysis *lb_analysis_new (void);
void lb_analysis_free (LbAnalysis *analysis);

/* Adds to job->analysis what the job's optics need and it lacks, as
 * lb_blur_layer() would.  Jobs on several threads may share an analysis if each
 * calls this first, one at a time. */
LbStatus lb_analyze_layer (const LbJob *job);

/* Memory */

/* For memory that is about to be written whole: one call costs less than a
 * fault for each page, above all in a virtual machine. */
void lb_prefault (void *memory, size_t size);

#endif
