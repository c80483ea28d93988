/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Each cell's list is packed into rows of its own part of the buffer. */
#include "outline-store.h"

#include <math.h>

#define PER_ROW 64
#define FLOATS_EACH ((int)(sizeof (LbMixedPixel) / sizeof (float)))
#define CELL_WIDTH (PER_ROW * FLOATS_EACH)
#define CELL_HEIGHT (LB_MATTE_CELL * LB_MATTE_CELL / PER_ROW)
#define TILE_HEIGHT 8

static int
cell_at (int coordinate)
{
  return (int)floor (coordinate / (double)LB_MATTE_CELL);
}

LbRect
lb_mixed_cells (LbRect rect)
{
  const int x = cell_at (rect.x);
  const int y = cell_at (rect.y);

  return (LbRect){ x, y, cell_at (rect.x + rect.width - 1) - x + 1,
                   cell_at (rect.y + rect.height - 1) - y + 1 };
}

void
lb_mixed_store_init (LbMixedStore *store, LbRect bounds)
{
  const LbRect cells = lb_mixed_cells (bounds);

  store->cells = cells;
  store->counts = g_new0 (int, (size_t)cells.width *cells.height);
  store->buffer = g_object_new (
      GEGL_TYPE_BUFFER, "format", babl_format ("Y float"), "x", 0, "y", 0,
      "width", cells.width * CELL_WIDTH, "height", cells.height * CELL_HEIGHT,
      "tile-width", CELL_WIDTH, "tile-height", TILE_HEIGHT, NULL);
}

void
lb_mixed_store_clear (LbMixedStore *store)
{
  g_clear_pointer (&store->counts, g_free);
  g_clear_object (&store->buffer);
}

LbMixedPort
lb_mixed_store_open (const LbMixedStore *store, LbWorkers *workers)
{
  const Babl *format = babl_format ("Y float");

  return (LbMixedPort){ store,
                        lb_workers_reader (workers, store->buffer, format),
                        lb_workers_writer (workers, store->buffer, format) };
}

static int *
count_of (const LbMixedStore *store, int column, int row)
{
  return store->counts +
         (ptrdiff_t)(row - store->cells.y) * store->cells.width +
         (column - store->cells.x);
}

/* Where a list lies: its whole rows, then the rest. */
static void
locate (const LbMixedStore *store, int column, int row, LbRect *parts)
{
  const int count = *count_of (store, column, row);
  const int x = (column - store->cells.x) * CELL_WIDTH;
  const int y = (row - store->cells.y) * CELL_HEIGHT;

  parts[0] = (LbRect){ x, y, CELL_WIDTH, count / PER_ROW };
  parts[1] =
      (LbRect){ x, y + count / PER_ROW, count % PER_ROW * FLOATS_EACH, 1 };
}

int
lb_mixed_port_read (void *data, int column, int row, LbMixedPixel *pixels)
{
  const LbMixedPort *port = data;
  LbRect parts[2];

  locate (port->store, column, row, parts);
  for (int i = 0; pixels && i < 2; i++)
    if (!lb_rect_is_empty (parts[i]))
      port->reader.read (port->reader.data, parts[i],
                         pixels + (ptrdiff_t)i * parts[0].height * PER_ROW,
                         PER_ROW * sizeof *pixels);
  return *count_of (port->store, column, row);
}

void
lb_mixed_port_write (void *data, int column, int row,
                     const LbMixedPixel *pixels, int count)
{
  const LbMixedPort *port = data;
  LbRect parts[2];

  *count_of (port->store, column, row) = count;
  locate (port->store, column, row, parts);
  for (int i = 0; i < 2; i++)
    if (!lb_rect_is_empty (parts[i]))
      port->writer.write (
          port->writer.data, parts[i],
          (const float *)(pixels + (ptrdiff_t)i * parts[0].height * PER_ROW));
}
