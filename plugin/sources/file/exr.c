/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Has OpenEXR's library decode one channel, chunk by chunk. */
#include "exr.h"

#include "exr-header.h"
#include "i18n.h"
#include "libopenexr.h"

/* A chunk is unpacked with all its channels. */
#define MAX_CHUNK_MB 1024

/* No codes of the library's. */
#define DOES_NOT_FIT (-1)
#define WOULD_BE_MISREAD (-2)

typedef struct
{
  const LbLibopenexr *exr;
  LbExrContext *context;
  LbExrDepth depth;
  LbFloatMap *map;
} Reader;

gboolean
lb_exr_has_depth (LbSpan bytes)
{
  LbExrDepth depth;

  return lb_exr_find_depth (bytes, &depth);
}

gboolean
lb_exr_has_depth_for (LbSpan bytes, int width, int height)
{
  LbExrDepth depth;
  double columns, rows;

  if (!lb_exr_find_depth (bytes, &depth))
    return FALSE;
  columns = depth.data.right - depth.data.left + 1;
  rows = depth.data.bottom - depth.data.top + 1;
  return ABS (width * rows - height * columns) < MAX (columns, rows);
}

static gint64
read_bytes (const LbExrContext *context, gpointer data, void *buffer,
            guint64 size, guint64 offset, gpointer on_error)
{
  const LbSpan rest = lb_span_from (*(const LbSpan *)data, offset);

  size = MIN (size, rest.size);
  if (size > 0)
    memcpy (buffer, rest.data, size);
  return size;
}

static gint64
measure_bytes (const LbExrContext *context, gpointer data)
{
  return ((const LbSpan *)data)->size;
}

/* The library would print it. */
static void
ignore_error (const LbExrContext *context, gint32 code, const char *message)
{
}

/* Points the depth channel at the map, from x, y.  It keeps its type: version
 * 3.1.5 crashes if it is to convert halves for only some of the channels. */
static const LbExrChannel *
direct_channel (const Reader *reader, LbExrChannels list,
                const LbExrChunk *chunk, gint64 x, gint64 y)
{
  const LbFloatMap *map = reader->map;

  for (LbExrChannel *channel = list.channels;
       channel < list.channels + list.count; channel++)
    if (g_str_equal (channel->name, reader->depth.channel) &&
        channel->width == chunk->width && channel->height == chunk->height)
      {
        channel->user_type = channel->type;
        channel->user_element_size = channel->type == LB_EXR_PIXEL_HALF ? 2 : 4;
        channel->user_pixel_stride = sizeof (float);
        channel->user_line_stride = map->width * sizeof (float);
        channel->destination = map->values + y * map->width + x;
        return channel;
      }
  return NULL;
}

static void
convert_to_floats (const LbExrChannel *channel, gssize stride)
{
  for (gssize y = 0; channel->type != LB_EXR_PIXEL_FLOAT && y < channel->height;
       y++)
    for (gssize x = 0; x < channel->width; x++)
      {
        float *value = (float *)channel->destination + y * stride + x;
        union
        {
          guint16 half;
          guint32 whole;
        } stored;

        memcpy (&stored, value, sizeof stored);
        *value = channel->type == LB_EXR_PIXEL_HALF
                     ? lb_float_from_half (stored.half)
                     : (float)stored.whole;
      }
}

static gint32
decode_chunk (const Reader *reader, const LbExrChunk *chunk, gint64 x, gint64 y)
{
  const LbLibopenexr *exr = reader->exr;
  const int part = reader->depth.part;
  LbExrPipeline pipeline = { .room = { 0 } };
  const LbExrChannel *channel;
  gint32 status;

  if (chunk->width < 1 || chunk->height < 1 ||
      x + chunk->width > reader->map->width ||
      y + chunk->height > reader->map->height ||
      chunk->unpacked_size > (guint64)MAX_CHUNK_MB << 20)
    return DOES_NOT_FIT;
  pipeline.sized.size = sizeof pipeline;
  status = exr->decoding_initialize (reader->context, part, chunk, &pipeline);
  if (status != 0)
    return status;
  channel = direct_channel (reader, lb_exr_pipeline_channels (&pipeline), chunk,
                            x, y);
  status = channel ? exr->decoding_choose_default_routines (reader->context,
                                                            part, &pipeline)
                   : DOES_NOT_FIT;
  /* Before 3.3 it unpacks B44 even where that was stored as it is. */
  if ((chunk->compression == LB_EXR_B44 || chunk->compression == LB_EXR_B44A) &&
      chunk->packed_size == chunk->unpacked_size && !lb_exr_is_3_3 (&pipeline))
    status = WOULD_BE_MISREAD;
  if (status == 0)
    status = exr->decoding_run (reader->context, part, &pipeline);
  if (status == 0)
    convert_to_floats (channel, reader->map->width);
  exr->decoding_destroy (reader->context, &pipeline);
  return status;
}

static gint32
decode_chunks (const Reader *reader)
{
  const LbExrDepth *depth = &reader->depth;
  LbExrChunk chunk = { 0 };
  gint32 status = 0;

  for (gint64 y = 0; status == 0 && y < reader->map->height; y += chunk.height)
    for (gint64 x = 0; status == 0 && x < reader->map->width; x += chunk.width)
      {
        status = depth->tile_width > 0 && depth->tile_height > 0
                     ? reader->exr->read_tile_chunk_info (
                           reader->context, depth->part, x / depth->tile_width,
                           y / depth->tile_height, 0, 0, &chunk)
                     : reader->exr->read_scanline_chunk_info (
                           reader->context, depth->part, depth->data.top + y,
                           &chunk);
        if (status == 0)
          status = decode_chunk (reader, &chunk, x, y);
      }
  return status;
}

static void
set_frame (LbNumberFile *file, const LbExrWindow *data,
           const LbExrWindow *display)
{
  const gint64 x = display->left - data->left, y = display->top - data->top;
  const gint64 width = display->right - display->left + 1,
               height = display->bottom - display->top + 1;

  if (MIN (width, height) > 0 &&
      MAX (MAX (width, height), MAX (ABS (x), ABS (y))) <= LB_NUMBERS_MAX_SIDE)
    file->frame = (LbRect){ x, y, width, height };
}

gboolean
lb_exr_read (LbSpan bytes, LbNumberFile *file, GError **error)
{
  const LbExrStream stream = {
    sizeof stream,
    ignore_error,
    .user_data = &bytes,
    .read = read_bytes,
    .measure = measure_bytes,
    .max_width = LB_NUMBERS_MAX_SIDE,
    .max_height = LB_NUMBERS_MAX_SIDE,
    .max_tile_width = LB_NUMBERS_MAX_SIDE,
    .max_tile_height = LB_NUMBERS_MAX_SIDE,
  };
  Reader reader = { .map = &file->map };
  const LbExrWindow *data = &reader.depth.data;
  gint32 status;

  if (!lb_exr_find_depth (bytes, &reader.depth))
    return lb_number_file_refuse_cut_short (error);
  if (!lb_number_file_allocate (file, data->right - data->left + 1,
                                data->bottom - data->top + 1, error) ||
      !(reader.exr = lb_libopenexr_get (error)))
    return FALSE;
  file->kind = reader.depth.kind;
  set_frame (file, data, &reader.depth.display);
  status = reader.exr->start_read (&reader.context, "map", &stream);
  if (status == 0)
    status = decode_chunks (&reader);
  reader.exr->finish (&reader.context);
  if (status == WOULD_BE_MISREAD ||
      (status > 0 &&
       g_str_has_suffix (reader.exr->get_error_code_as_string (status),
                         "NOT_IMPLEMENTED")))
    return lb_number_file_refuse (
        error, _ ("This version of OpenEXR's library cannot unpack the file. "
                  "Save it with ZIP compression."));
  return status == 0 || lb_number_file_refuse_cut_short (error);
}
