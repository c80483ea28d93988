/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Judges each patch by its glow, then moves light from its cells to its core.
 * Pairs of numbers are ramps, from "no" to "yes".  Sizes are shares of the side
 * of a square as large as the layer, unless they are in pixels. */
#include "lamps.h"

#include <math.h>

#include "base/ramp.h"
#include "base/rect.h"
#include "glow.h"

#define PI 3.14159265f

/* A lamp is compact, ends no streak, clips well inside its glow's edge, is
 * larger than the lens's blur, and smaller than the sky round the sun. */
#define LAMP_NECK 0.85f, 0.65f
#define LAMP_STREAK 0.35f, 0.2f
#define LAMP_INSIDE 0.82f, 0.9f
#define LAMP_PIXELS 2.2f, 3.2f
#define GREATEST_SIZE 0.055f
#define LAMP_SIZE GREATEST_SIZE, 0.04f

/* The evidence for it is the share of directions that glow, plus a weight times
 * the logarithm of how far its cell outshines the surroundings. */
#define LAMP_EVIDENCE 1.07f, 1.17f
#define CONTRAST_WEIGHT 0.125f
#define GREATEST_CONTRAST 150

/* Its light over its clipped area is 10 to 30 in real photos.  Through one lens
 * it grows as the radius does, but lenses differ, so the root is taken. */
#define USUAL_GAIN 12
#define USUAL_SIZE 0.008f
#define LEAST_GAIN 8
#define GREATEST_GAIN 20

/* In radii of the glow's edge.  A doubtful lamp gets a wide core, and so no
 * razor edge. */
#define SURE_CORE 0.09f
#define DOUBTFUL_CORE 0.5f
#define GLOW_REACH 2

/* A surface has no glow, and has corners or length.  What is round or small may
 * be a bulb behind a clean lens. */
#define SURFACE_FALL 0.11f, 0.07f
#define SURFACE_ELONGATION 1.2f, 1.33f
#define SURFACE_SIZE 0.006f, 0.009f

/* What a surface or a clipped glow lost, in units of the clip level. */
#define LITTLE 0.4f

#define ROWS_PER_BAND 32
/* Bounds the work on a layer full of specks. */
#define COLUMNS_PER_PATCH 4

/* In the overview's pixels, and units of the clip level. */
typedef struct
{
  /* Where the cells keep little, and how surely. */
  LbRect bounds;
  float certainty;
  /* Of a lamp; a surface has no edge of a glow. */
  LbCircle patch;
  float edge;
  float light;
  float color[3];
} Verdict;

typedef struct
{
  LbRecovery *recovery;
  const LbOverview *overview;
  float side;
  /* Each band of rows has room for this many verdicts, and a count. */
  int room;
  Verdict *verdicts;
  int *counts;
} Search;

static LbRect
cells_under (const Search *search, LbRect rect)
{
  const LbRecovery *recovery = search->recovery;
  const int side = recovery->step / search->overview->step;

  return lb_rect_intersect (
      lb_rect_cells (rect, side, side),
      (LbRect){ 0, 0, recovery->width, recovery->height });
}

static LbLostLight *
cell_at (const LbRecovery *recovery, int x, int y)
{
  return recovery->cells + (ptrdiff_t)y * recovery->width + x;
}

/* In the brightest channel, times the cell's share. */
static float
lost_in (const LbRecovery *recovery, const LbLostLight *cell)
{
  return lb_maxf (lb_maxf (cell->lost[0], cell->lost[1]), cell->lost[2]) /
         recovery->level;
}

static float
evidence_of_lamp (const Search *search, LbCircle patch, const LbGlow *glow)
{
  const LbRect place =
      cells_under (search, (LbRect){ (int)patch.x, (int)patch.y, 1, 1 });
  const LbLostLight *cell = cell_at (search->recovery, place.x, place.y);
  const float lost = lost_in (search->recovery, cell) / (cell->share + 1e-6f);
  /* The terms that are added stand for what cannot be told from nothing. */
  const float contrast = (lost + 0.7f) / (glow->ambient + 0.03f);

  return glow->share +
         CONTRAST_WEIGHT * logf (lb_minf (contrast, GREATEST_CONTRAST));
}

static Verdict
judge_as_lamp (const Search *search, LbCircle patch, float compact)
{
  const LbGlow glow = lb_glow_measure (search->overview, patch);
  const float gain =
      lb_clampf (USUAL_GAIN * sqrtf (glow.radius / (USUAL_SIZE * search->side)),
                 LEAST_GAIN, GREATEST_GAIN);
  const float certainty =
      compact * lb_ramp (glow.streak, LAMP_STREAK) *
      lb_ramp (glow.inside, LAMP_INSIDE) * lb_ramp (glow.edge, LAMP_PIXELS) *
      lb_ramp (glow.edge / search->side, LAMP_SIZE) *
      lb_ramp (evidence_of_lamp (search, patch, &glow), LAMP_EVIDENCE);

  /* A false disc is worse than a faint one, hence the square. */
  return (Verdict){
    .bounds = lb_square_round (
        (LbCircle){ patch.x, patch.y, GLOW_REACH * glow.edge + 1 }),
    .certainty = certainty,
    .patch = patch,
    .edge = glow.edge,
    .light = certainty * certainty * gain * PI * glow.radius * glow.radius,
    .color = { glow.color[0], glow.color[1], glow.color[2] },
  };
}

static Verdict
judge_as_surface (const Search *search, LbCircle patch, float large)
{
  const LbPatchBorder border = lb_glow_follow_border (search->overview, patch);

  return (Verdict){ .bounds = border.bounds,
                    .certainty =
                        large * lb_ramp (border.fall, SURFACE_FALL) *
                        lb_ramp (border.elongation, SURFACE_ELONGATION) };
}

static Verdict
judge (const Search *search, LbCircle patch)
{
  const float compact =
      lb_ramp (lb_patch_neck (search->overview, patch), LAMP_NECK);
  const float large = lb_ramp (patch.radius / search->side, SURFACE_SIZE);
  Verdict verdict = { 0 };

  if (compact > 0)
    verdict = judge_as_lamp (search, patch, compact);
  if (verdict.certainty == 0 && large > 0)
    verdict = judge_as_surface (search, patch, large);
  return verdict;
}

static bool
band_task (int task, LbArena *arena, void *data)
{
  const Search *search = data;
  const int top = task * ROWS_PER_BAND;
  LbCircle *patches = lb_arena_take (arena, search->room, sizeof *patches);
  Verdict *verdicts = search->verdicts + (ptrdiff_t)task * search->room;

  if (!patches)
    return false;
  search->counts[task] =
      lb_patches_find (search->overview, top,
                       lb_min (ROWS_PER_BAND, search->overview->height - top),
                       GREATEST_SIZE * search->side, patches, search->room);
  for (int i = 0; i < search->counts[task]; i++)
    verdicts[i] = judge (search, patches[i]);
  return true;
}

/* Returns the light that was taken, in the brightest channel. */
static float
take_from_cells (const Search *search, const Verdict *verdict)
{
  const LbRecovery *recovery = search->recovery;
  const LbRect cells = cells_under (search, verdict->bounds);
  const float side = (float)recovery->step / (float)search->overview->step;
  float taken = 0;

  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      {
        LbLostLight *cell = cell_at (recovery, x, y);
        const float lost = lost_in (recovery, cell);
        const float excess = verdict->certainty * (lost - LITTLE * cell->share);

        if (excess <= 0)
          continue;
        for (int c = 0; c < LB_MAX_COLORS; c++)
          cell->lost[c] *= 1 - excess / lost;
        taken += excess;
      }
  return taken * side * side;
}

/* The cells of a small lamp often knew of more light than its glow shows. */
static LbLamp
lamp_of (const Search *search, const Verdict *verdict, float taken)
{
  const float edge = verdict->edge;
  const float step = (float)search->overview->step;
  const float most = GREATEST_GAIN * PI * edge * edge;
  const float light = lb_maxf (verdict->light, lb_minf (taken, most)) * step *
                      step * search->recovery->level;
  const float core =
      DOUBTFUL_CORE + verdict->certainty * (SURE_CORE - DOUBTFUL_CORE);

  return (LbLamp){
    .x = (verdict->patch.x + 0.5f) * step - 0.5f,
    .y = (verdict->patch.y + 0.5f) * step - 0.5f,
    .core_size = lb_max ((int)lroundf (core * edge * step), 1),
    .light = { light * verdict->color[0], light * verdict->color[1],
               light * verdict->color[2] },
  };
}

/* Specks that clip in a coloured glow, or where sun stars cross, measure the
 * same glow as the widest patch in it. */
static bool
is_repeat (const Verdict *verdicts, int count, int index)
{
  const Verdict *own = &verdicts[index];
  const float reach = 1.5f * own->edge - own->patch.radius;

  for (int i = 0; i < count; i++)
    {
      const LbCircle other = verdicts[i].patch;
      const float dx = other.x - own->patch.x, dy = other.y - own->patch.y;

      if (dx * dx + dy * dy < reach * reach && verdicts[i].edge > 0 &&
          (other.radius > own->patch.radius ||
           (other.radius == own->patch.radius && i < index)))
        return true;
    }
  return false;
}

/* Moves those that matter to the front, and counts them. */
static int
sift_verdicts (const Search *search, int n_bands)
{
  int count = 0;

  for (ptrdiff_t band = 0; band < n_bands; band++)
    for (int i = 0; i < search->counts[band]; i++)
      {
        const Verdict verdict = search->verdicts[band * search->room + i];

        if (verdict.certainty > 0)
          search->verdicts[count++] = verdict;
      }
  return count;
}

static bool
apply_verdicts (const Search *search, int count, LbArena *arena)
{
  LbLamps *lamps = &search->recovery->lamps;

  lamps->items = lb_arena_take (arena, count + 1, sizeof (LbLamp));
  for (int i = 0; lamps->items && i < count; i++)
    {
      const Verdict *verdict = &search->verdicts[i];

      if (verdict->edge == 0)
        take_from_cells (search, verdict);
      else if (!is_repeat (search->verdicts, count, i))
        lamps->items[lamps->count++] =
            lamp_of (search, verdict, take_from_cells (search, verdict));
    }
  return lamps->items != NULL;
}

bool
lb_lamps_gather (LbRecovery *recovery, const LbOverview *overview, LbTeam *team,
                 LbArena *arena, LbArena *scratch)
{
  const int n_bands = (overview->height + ROWS_PER_BAND - 1) / ROWS_PER_BAND;
  const int room = overview->width / COLUMNS_PER_PATCH + 1;
  Search search = {
    .recovery = recovery,
    .overview = overview,
    .side = sqrtf ((float)overview->width * (float)overview->height),
    .room = room,
    .verdicts = lb_arena_take (scratch, n_bands, room * sizeof (Verdict)),
    .counts = lb_arena_take (scratch, n_bands, sizeof (int)),
  };

  lb_overview_measure_insets (overview);
  return search.verdicts && search.counts &&
         lb_team_run (team, n_bands, 0, band_task, &search) &&
         apply_verdicts (&search, sift_verdicts (&search, n_bands), arena);
}
