/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fetches one missing thing at a time, into buffers that are not GIMP's. */
#include "loader.h"

#include "background.h"
#include "i18n.h"
#include "keep.h"
#include "preview/proxy.h"
#include "sources/phone-source.h"
#include "thumbnail.h"
#include "toolkit.h"

/* Between two looks at whether to go on; a multiple of a tile's height. */
#define STRIP_HEIGHT 256

/* In the order in which they are fetched.  The first blurred draft waits for
 * the selection, but can do with the thumbnail. */
typedef enum
{
  FETCH_SELECTION,
  FETCH_LAYER,
  FETCH_OFFER,
  FETCH_ORIGINAL,
  FETCH_SUBJECT,
  FETCH_DEPTH,
  N_FETCHES
} Fetch;

/* Results that do not replace each other: of a given input, an automatic one,
 * and the thing at a point. */
#define N_SLOTS 3

/* A plain buffer uses only that member of the map. */
typedef struct
{
  LbInput input;
  LbPlacedMap map;
  /* With a depth: where the camera focused, if that is known. */
  GeglRectangle focus_region;
  GError *error;
  /* 0 until it has been fetched. */
  LbRevision revision;
} Result;

struct LbLoader
{
  gint32 drawable;
  LbTarget target;
  LbLoaderCallbacks callbacks;
  GThread *warm_up;

  LbOffer *offer;
  LbScene *scene;
  GeglBuffer *thumbnail;
  LbLoaded loaded;

  Result results[N_FETCHES][N_SLOTS];
  LbInput inputs[N_FETCHES];
  gboolean is_wanted[N_FETCHES];
  guint idle;

  /* While the thread runs, it alone writes what follows. */
  LbBackground background;
  Fetch fetch;
  Result fetched;
  LbOffer *fetched_offer;
};

static const Fetch fetch_for[LB_N_ROLES] = {
  [LB_ROLE_DEPTH] = FETCH_DEPTH, [LB_ROLE_SUBJECT] = FETCH_SUBJECT
};

static int
slot_for (const LbInput *input)
{
  return input->has_point ? 2 : input->is_automatic != FALSE;
}

static void
clear_result (Result *result)
{
  lb_placed_map_clear (&result->map);
  g_clear_error (&result->error);
  *result = (Result){ 0 };
}

/* NULL if it is not wanted, or still to come. */
static const Result *
get_result (const LbLoader *loader, Fetch fetch)
{
  const LbInput *input = &loader->inputs[fetch];
  const Result *result = &loader->results[fetch][slot_for (input)];

  return loader->is_wanted[fetch] && result->revision &&
                 lb_input_equal (&result->input, input)
             ? result
             : NULL;
}

static gboolean
is_awaited (const LbLoader *loader, Fetch fetch)
{
  return loader->is_wanted[fetch] && !get_result (loader, fetch);
}

/* Unfinished if it is cancelled. */
static GeglBuffer *
copy_buffer (LbLoader *loader, GeglBuffer *from, const GeglRectangle *extent)
{
  GeglBuffer *to = gegl_buffer_new (extent, gegl_buffer_get_format (from));

  for (int y = 0;
       y < extent->height && !lb_background_is_cancelled (&loader->background);
       y += STRIP_HEIGHT)
    {
      const GeglRectangle strip = { extent->x, extent->y + y, extent->width,
                                    MIN (STRIP_HEIGHT, extent->height - y) };

      gegl_buffer_copy (from, &strip, GEGL_ABYSS_NONE, to, &strip);
    }
  return to;
}

static void
load_source (LbLoader *loader, LbRole role, Result *result)
{
  const LbSourceRequest request = {
    .role = role,
    .target = loader->drawable,
    .picture = loader->results[FETCH_LAYER][0].map.buffer,
    .progress = lb_background_report,
    .progress_data = &loader->background,
  };
  g_autoptr (GeglBuffer) loaded = NULL;

  lb_input_load (&result->input, &request, &result->map, &result->error);
  loaded = g_steal_pointer (&result->map.buffer);
  if (loaded && !result->error)
    result->map.buffer = copy_buffer (loader, loaded, &result->map.extent);
  if (loaded && role == LB_ROLE_DEPTH)
    lb_phone_source_get_focus (&request, &result->focus_region);
}

static void
work (gpointer data)
{
  LbLoader *loader = data;
  const LbTarget *target = &loader->target;
  Result *result = &loader->fetched;

  if (loader->fetch == FETCH_SELECTION || loader->fetch == FETCH_LAYER)
    result->map.buffer = copy_buffer (
        loader,
        loader->fetch == FETCH_LAYER ? target->buffer : target->selection,
        &target->bounds);
  else if (loader->fetch == FETCH_OFFER)
    loader->fetched_offer = lb_offer_new (loader->drawable, target);
  else if (loader->fetch == FETCH_ORIGINAL)
    result->map.buffer = lb_phone_source_load_original (
        &(LbSourceRequest){ .target = loader->drawable }, &result->error);
  else
    load_source (loader,
                 loader->fetch == FETCH_DEPTH ? LB_ROLE_DEPTH : LB_ROLE_SUBJECT,
                 result);
}

static void
on_progress (double fraction, gpointer data)
{
  const LbLoader *loader = data;
  const gboolean is_model = loader->fetched.input.is_automatic &&
                            loader->fetched.input.source != &lb_phone_source;
  const char *text = _ ("Reading the picture…");

  if (loader->fetch == FETCH_SUBJECT)
    text = is_model ? _ ("Finding the subject…") : _ ("Reading the matte…");
  else if (loader->fetch == FETCH_DEPTH)
    text = is_model ? _ ("Estimating the depth…") : _ ("Reading the depth…");
  loader->callbacks.on_progress (text, fraction, loader->callbacks.data);
}

static void
take_offer (LbLoader *loader)
{
  gboolean has_new_model = FALSE;

  for (LbRole role = 0; role < LB_N_ROLES; role++)
    has_new_model |=
        loader->offer->lacks[role] && !loader->fetched_offer->lacks[role];
  lb_offer_free (loader->offer);
  loader->offer = g_steal_pointer (&loader->fetched_offer);
  if (has_new_model)
    loader->callbacks.on_new_model (loader->callbacks.data);
}

static void
on_fetched (gpointer data)
{
  LbLoader *loader = data;
  Result *kept =
      &loader->results[loader->fetch][slot_for (&loader->fetched.input)];

  if (loader->fetched_offer)
    take_offer (loader);
  else if (!lb_background_is_cancelled (&loader->background))
    {
      clear_result (kept);
      *kept = loader->fetched;
      kept->revision = lb_revision_new ();
      loader->fetched = (Result){ 0 };
    }
  clear_result (&loader->fetched);
  loader->callbacks.on_loaded (loader->callbacks.data);
}

static gboolean
start_next (gpointer data)
{
  LbLoader *loader = data;

  loader->idle = 0;
  for (Fetch next = 0; next < N_FETCHES && !loader->background.is_running;
       next++)
    if (is_awaited (loader, next))
      {
        loader->is_wanted[FETCH_OFFER] &= next != FETCH_OFFER;
        loader->fetch = next;
        loader->fetched.input = loader->inputs[next];
        lb_background_start (&loader->background);
      }
  return G_SOURCE_REMOVE;
}

/* Before drawing and GTK's other idle work, which may go on for long. */
static void
schedule (LbLoader *loader)
{
  if (!loader->idle)
    loader->idle =
        g_idle_add_full (G_PRIORITY_HIGH_IDLE, start_next, loader, NULL);
}

/* As lb_inputs_resolve(), but from the offer, without libgimp. */
static LbInputs
resolve (LbLoader *loader, const LbBlurCall *values)
{
  LbInputs inputs = values->inputs;
  gboolean has_automatic = FALSE;

  for (LbRole role = 0; role < LB_N_ROLES; role++)
    if (lb_call_get_input (values, role).is_automatic)
      {
        inputs.roles[role] = loader->offer->automatic[role];
        if (inputs.roles[role].source)
          has_automatic = TRUE;
        else
          loader->loaded.lack = loader->offer->lacks[role];
      }
  if (!has_automatic)
    loader->loaded.error = g_steal_pointer (&loader->loaded.lack);
  lb_inputs_take_point (&inputs, &values->settings);
  return inputs;
}

static void
want_source (LbLoader *loader, Fetch fetch, const LbInput *input)
{
  if (loader->background.is_running && loader->fetch == fetch &&
      !lb_input_equal (input, &loader->fetched.input))
    lb_background_cancel (&loader->background);
  loader->inputs[fetch] = *input;
  loader->is_wanted[fetch] = input->source != NULL;
}

static void
show_picture (LbLoader *loader)
{
  const Result *original = get_result (loader, FETCH_ORIGINAL);
  const Result *selection = get_result (loader, FETCH_SELECTION);
  const gboolean has_original = original && original->map.buffer;
  const Result *picture =
      has_original ? original : &loader->results[FETCH_LAYER][0];

  lb_scene_set_picture (loader->scene, picture->map.buffer,
                        &loader->target.bounds, picture->revision);
  if (selection)
    lb_scene_set_selection (loader->scene, selection->map.buffer,
                            &loader->target.area, selection->revision);
  loader->loaded.has_picture = picture->map.buffer != NULL;
  loader->loaded.has_original = has_original;
  loader->loaded.source.thumbnail = has_original ? NULL : loader->thumbnail;
  if (original && original->error)
    loader->loaded.lack = original->error;
}

static void
show_source (LbLoader *loader, LbRole role)
{
  static const Result none;
  const Result *result = get_result (loader, fetch_for[role]);

  if (result && result->error)
    loader->loaded.error = result->error;
  else if (result && !result->map.buffer && role == LB_ROLE_SUBJECT)
    loader->loaded.has_no_subject = TRUE;
  if (!result)
    result = &none;
  lb_role_set_map (role, loader->scene, &result->map, result->revision);
  if (role == LB_ROLE_DEPTH)
    lb_scene_set_focus_region (loader->scene, &result->focus_region);
}

const LbLoaded *
lb_loader_request (LbLoader *loader, const LbBlurCall *values)
{
  LbInputs inputs;

  loader->loaded = (LbLoaded){ .source = loader->loaded.source };
  loader->is_wanted[FETCH_ORIGINAL] = values->inputs.uses_original;
  inputs = resolve (loader, values);
  show_picture (loader);
  for (LbRole role = 0; role < LB_N_ROLES; role++)
    {
      want_source (loader, fetch_for[role], &inputs.roles[role]);
      show_source (loader, role);
    }
  lb_scene_set_strokes (loader->scene, values->strokes);
  for (Fetch fetch = 0; fetch < N_FETCHES; fetch++)
    if (fetch != FETCH_LAYER && fetch != FETCH_OFFER)
      loader->loaded.is_loading |= is_awaited (loader, fetch);
  schedule (loader);
  return &loader->loaded;
}

const LbOffer *
lb_loader_get_offer (const LbLoader *loader)
{
  return loader->offer;
}

void
lb_loader_renew_offer (LbLoader *loader)
{
  loader->is_wanted[FETCH_OFFER] = TRUE;
  schedule (loader);
}

void
lb_loader_forget (LbLoader *loader, LbRole role)
{
  Result *results = loader->results[fetch_for[role]];

  for (int i = 0; i < N_SLOTS; i++)
    if (results[i].error || lb_input_is_given (&results[i].input))
      clear_result (&results[i]);
}

/* While the dialog is being built. */
static gpointer
warm_up (gpointer format)
{
  lb_proxy_warm_up (format);
  return NULL;
}

LbLoader *
lb_loader_new (gint32 drawable, GeglBuffer *selection, GError **error)
{
  LbTarget target;
  LbLoader *loader;
  const Babl *format;

  if (!lb_target_open (&target, drawable, error))
    return NULL;
  if (selection && !target.selection)
    {
      target.selection = g_object_ref (selection);
      target.area = target.bounds;
    }
  format = gegl_buffer_get_format (target.buffer);
  loader = g_new0 (LbLoader, 1);
  loader->warm_up = g_thread_new ("warm-up", warm_up, (gpointer)format);
  loader->drawable = drawable;
  loader->target = target;
  loader->offer = lb_offer_new (drawable, &target);
  loader->scene = lb_scene_new ();
  loader->thumbnail = lb_thumbnail_new (drawable, &target.bounds, format);
  loader->loaded.source = (LbPreviewSource){
    .scene = loader->scene,
    .format = format,
    .alpha_is_locked = lb_drawable_alpha_is_locked (drawable),
  };
  loader->is_wanted[FETCH_SELECTION] = target.selection != NULL;
  loader->is_wanted[FETCH_LAYER] = TRUE;
  loader->background = (LbBackground){ .work = work,
                                       .on_progress = on_progress,
                                       .on_done = on_fetched,
                                       .data = loader };
  return loader;
}

void
lb_loader_connect (LbLoader *loader, const LbLoaderCallbacks *callbacks)
{
  loader->callbacks = *callbacks;
}

void
lb_loader_free (LbLoader *loader)
{
  g_clear_handle_id (&loader->idle, g_source_remove);
  lb_background_stop (&loader->background);
  g_thread_join (loader->warm_up);
  for (Fetch fetch = 0; fetch < N_FETCHES; fetch++)
    for (int i = 0; i < N_SLOTS; i++)
      clear_result (&loader->results[fetch][i]);
  clear_result (&loader->fetched);
  g_clear_pointer (&loader->fetched_offer, lb_offer_free);
  lb_offer_free (loader->offer);
  lb_scene_free (loader->scene);
  lb_target_close (&loader->target);
  g_clear_object (&loader->thumbnail);
  g_free (loader);
}
