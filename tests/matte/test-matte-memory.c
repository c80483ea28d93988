/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Matting says so when any one of its requests for memory is refused. */
#include "error.h"
#include "subject-shot.h"

static int n_granted;
static gboolean was_refused;

/* The linker's names.  NOLINTBEGIN */
void *__real_lb_arena_take (void *arena, size_t count, size_t size);
void *__wrap_lb_arena_take (void *arena, size_t count, size_t size);

void *
__wrap_lb_arena_take (void *arena, size_t count, size_t size)
{
  if (n_granted-- != 0)
    return __real_lb_arena_take (arena, count, size);
  was_refused = TRUE;
  return NULL;
}
/* NOLINTEND */

int
main (void)
{
  g_autoptr (Picture) photo = picture_new (48, 40, 0.1f);
  g_autoptr (Picture) matte = picture_new (48, 40, 0);
  g_autoptr (Picture) depth = NULL;
  int n_requests = 0, n_unreported = 0;

  start_gegl ();
  picture_fill (photo, (LbRect){ 0, 0, 20, 40 }, 0.7f);
  picture_fill (matte, (LbRect){ 0, 0, 20, 40 }, 1);
  depth = inverse_of (matte);
  do
    {
      g_autoptr (GError) error = NULL;

      n_granted = n_requests++;
      was_refused = FALSE;
      g_free (try_shot ((Shot){ photo, matte, depth, depth, .n_threads = 1 },
                        "radius=1 refine-edges=true", &error));
      n_unreported +=
          was_refused != g_error_matches (error, LB_ERROR, LB_ERROR_MEMORY);
    }
  while (was_refused);
  check (n_requests > 200 && n_unreported == 0,
         "%d refusals of %d went unreported", n_unreported, n_requests);
  return check_finish ();
}
