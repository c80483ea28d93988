/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The few functions of OpenEXR's C library, 3.1 or later, that we call.  It is
 * loaded at run time, since GIMP ships with it but libgimp does not need it. */
#pragma once

#include <glib.h>

typedef struct LbExrContext LbExrContext;

enum
{
  LB_EXR_PIXEL_UINT,
  LB_EXR_PIXEL_HALF,
  LB_EXR_PIXEL_FLOAT,
  LB_EXR_B44 = 6,
  LB_EXR_B44A
};

/* The first version of exr_context_initializer_t. */
typedef struct
{
  gsize size;
  void (*on_error) (const LbExrContext *, gint32 code, const char *message);
  gpointer alloc, free, user_data;
  gint64 (*read) (const LbExrContext *, gpointer user_data, void *buffer,
                  guint64 size, guint64 offset, gpointer on_error);
  gint64 (*measure) (const LbExrContext *, gpointer user_data);
  gpointer write, destroy;
  int max_width, max_height, max_tile_width, max_tile_height;
} LbExrStream;

/* exr_chunk_info_t */
typedef struct
{
  gint32 index, start_x, start_y, height, width;
  guint8 level_x, level_y, type, compression;
  guint64 offset, packed_size, unpacked_size, count_offset, count_size;
} LbExrChunk;

/* exr_coding_channel_info_t */
typedef struct
{
  const char *name;
  gint32 height, width, x_samples, y_samples;
  guint8 is_linear;
  gint8 element_size;
  guint16 type;
  gint16 user_element_size;
  guint16 user_type;
  gint32 user_pixel_stride, user_line_stride;
  void *destination;
} LbExrChannel;

typedef struct
{
  LbExrChannel *channels;
  gint16 count;
} LbExrChannels;

/* exr_decode_pipeline_t, with room to grow.  It began with its channels until
 * 3.3 put its size before them. */
typedef union
{
  LbExrChannels unsized;
  struct
  {
    gsize size;
    LbExrChannels channels;
  } sized;
  guint64 room[256];
} LbExrPipeline;

/* Once it has been initialised.  No address is as small as a size. */
static inline gboolean
lb_exr_is_3_3 (const LbExrPipeline *pipeline)
{
  return pipeline->sized.size <= sizeof *pipeline;
}

static inline LbExrChannels
lb_exr_pipeline_channels (const LbExrPipeline *pipeline)
{
  return lb_exr_is_3_3 (pipeline) ? pipeline->sized.channels
                                  : pipeline->unsized;
}

/* Each is the library's function of that name, after "exr_".  0 is success. */
typedef struct
{
  gint32 (*start_read) (LbExrContext **, const char *name, const LbExrStream *);
  gint32 (*finish) (LbExrContext **);
  gint32 (*read_scanline_chunk_info) (LbExrContext *, int part, int y,
                                      LbExrChunk *);
  gint32 (*read_tile_chunk_info) (LbExrContext *, int part, int x, int y,
                                  int level_x, int level_y, LbExrChunk *);
  gint32 (*decoding_initialize) (LbExrContext *, int part, const LbExrChunk *,
                                 LbExrPipeline *);
  gint32 (*decoding_choose_default_routines) (LbExrContext *, int part,
                                              LbExrPipeline *);
  gint32 (*decoding_run) (LbExrContext *, int part, LbExrPipeline *);
  gint32 (*decoding_destroy) (LbExrContext *, LbExrPipeline *);
  const char *(*get_error_code_as_string) (gint32 code);
} LbLibopenexr;

/* LENS_BLUR_OPENEXR names the library's file, where it has an unusual one. */
const LbLibopenexr *lb_libopenexr_get (GError **error);
