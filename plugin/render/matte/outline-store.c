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

static void
drop_replaced (LbMixedPort *port, int column, int row, GeglBuffer *replaced)
{
  const GeglRectangle cell = { column * LB_MATTE_CELL, row * LB_MATTE_CELL,
                               LB_MATTE_CELL, LB_MATTE_CELL };
  const int count = lb_mixed_port_read (port, column, row, NULL);
  LbMixedPixel *pixels;
  float *shares;
  int n_kept = 0;

  if (count == 0)
    return;
  pixels = g_new0 (LbMixedPixel, count);
  shares = g_new (float, (size_t)cell.width *cell.height);
  lb_mixed_port_read (port, column, row, pixels);
  gegl_buffer_get (replaced, &cell, 1, babl_format ("Y float"), shares,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  for (int i = 0; i < count; i++)
    if (shares[pixels[i].y * cell.width + pixels[i].x] < 0.5f)
      pixels[n_kept++] = pixels[i];
  if (n_kept < count)
    lb_mixed_port_write (port, column, row, pixels, n_kept);
  g_free (shares);
  g_free (pixels);
}

void
lb_mixed_store_copy (LbMixedStore *copy, const LbMixedStore *store,
                     GeglBuffer *replaced, LbRect area)
{
  g_autoptr (LbWorkers) workers = lb_workers_new (NULL, NULL);
  const LbRect cells = lb_rect_intersect (lb_mixed_cells (area), store->cells);
  LbMixedPort port;

  lb_mixed_store_init (copy, (LbRect){ store->cells.x * LB_MATTE_CELL,
                                       store->cells.y * LB_MATTE_CELL,
                                       store->cells.width * LB_MATTE_CELL,
                                       store->cells.height * LB_MATTE_CELL });
  port = lb_mixed_store_open (copy, workers);
  /* Only rows that hold pixels: copying all would visit every empty tile. */
  for (int y = store->cells.y; y < store->cells.y + store->cells.height; y++)
    for (int x = store->cells.x; x < store->cells.x + store->cells.width; x++)
      {
        LbRect parts[2];
        GeglRectangle used;

        *count_of (copy, x, y) = *count_of (store, x, y);
        if (*count_of (store, x, y) == 0)
          continue;
        locate (store, x, y, parts);
        used = lb_rect_to_gegl (parts[0]);
        used.height =
            MIN ((used.height / TILE_HEIGHT + 1) * TILE_HEIGHT, CELL_HEIGHT);
        gegl_buffer_copy (store->buffer, &used, GEGL_ABYSS_NONE, copy->buffer,
                          &used);
      }
  for (int i = 0; i < cells.width * cells.height; i++)
    drop_replaced (&port, cells.x + i % cells.width, cells.y + i / cells.width,
                   replaced);
}
