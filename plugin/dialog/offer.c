/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Asks GIMP and the sources what they have for a drawable. */
#include "offer.h"

#include "sources/model/catalog.h"
#include "sources/phone-source.h"
#include "toolkit.h"

#define MAX_NAME_CHARS 40

/* Keeps both its ends: names often differ only in their last letters. */
char *
lb_shorten_name (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name ? name : "", -1);
  const glong length = g_utf8_strlen (valid, -1);
  GString *label = g_string_new (NULL);
  glong i = 0;

  for (const char *c = valid; *c; c = g_utf8_next_char (c), i++)
    {
      const gunichar letter = g_utf8_get_char (c);

      if (i < MAX_NAME_CHARS / 2 || i >= length - MAX_NAME_CHARS / 2)
        g_string_append_unichar (label, g_unichar_iscntrl (letter) ||
                                                g_unichar_isspace (letter)
                                            ? ' '
                                            : letter);
      else if (i == MAX_NAME_CHARS / 2)
        g_string_append (label, "…");
    }
  return g_string_free (label, FALSE);
}

static void
clear_drawable (gpointer drawable)
{
  g_free (((LbOpenDrawable *)drawable)->label);
}

static GArray *
list_drawables (void)
{
  g_autoptr (GArray) ids = lb_list_drawables ();
  GArray *drawables = g_array_new (FALSE, FALSE, sizeof (LbOpenDrawable));

  g_array_set_clear_func (drawables, clear_drawable);
  for (guint i = 0; i < ids->len; i++)
    {
      const gint32 id = g_array_index (ids, gint32, i);
      g_autofree char *name = lb_drawable_get_name (id);
      g_autofree char *image_name = lb_drawable_get_image_name (id);
      g_autofree char *first = lb_shorten_name (name);
      g_autofree char *second = lb_shorten_name (image_name);
      const LbOpenDrawable row = { id,
                                   g_strconcat (first, " – ", second, NULL) };

      g_array_append_val (drawables, row);
    }
  return drawables;
}

static gint32
find_only_other (const GArray *drawables, gint32 drawable)
{
  const LbOpenDrawable *open = (const LbOpenDrawable *)drawables->data;

  return drawables->len == 2 ? open[open[0].id == drawable].id : LB_NO_DRAWABLE;
}

static void
find_automatic (LbOffer *offer, gint32 drawable, LbRole role)
{
  const LbSourceRequest request = { .target = drawable };
  const LbSettings settings = { .estimate_depth = role == LB_ROLE_DEPTH,
                                .find_subject = role == LB_ROLE_SUBJECT };
  LbInputs inputs = { 0 };

  lb_inputs_resolve (&inputs, &settings, &request, NULL, &offer->lacks[role]);
  offer->automatic[role] = inputs.roles[role];
}

LbOffer *
lb_offer_new (gint32 drawable, const LbTarget *target)
{
  LbOffer *offer = g_new0 (LbOffer, 1);
  const LbSourceRequest request = { .role = LB_ROLE_DEPTH, .target = drawable };
  g_autofree char *path = lb_phone_source_find_path (&request);

  offer->bounds = target->bounds;
  offer->has_selection = target->selection != NULL;
  offer->drawables = list_drawables ();
  offer->only_other = find_only_other (offer->drawables, drawable);
  offer->folder = path ? g_path_get_dirname (path) : NULL;
  offer->has_photo_depth =
      lb_phone_source.is_available (&request, &offer->photo_problem);
  offer->has_original =
      offer->has_photo_depth && lb_phone_source_has_original (&request);
  if (g_error_matches (offer->photo_problem, LB_PHOTO_ERROR,
                       LB_PHOTO_ERROR_NO_DEPTH))
    g_clear_error (&offer->photo_problem);
  for (LbRole role = 0; role < LB_N_ROLES; role++)
    find_automatic (offer, drawable, role);
  return offer;
}

void
lb_offer_free (LbOffer *offer)
{
  g_array_unref (offer->drawables);
  g_free (offer->folder);
  g_clear_error (&offer->photo_problem);
  for (LbRole role = 0; role < LB_N_ROLES; role++)
    g_clear_error (&offer->lacks[role]);
  g_free (offer);
}

gboolean
lb_offer_has_input (const LbOffer *offer, const LbInput *input)
{
  if (input->source != &lb_drawable_source)
    return input->source != &lb_phone_source || offer->has_photo_depth;
  for (guint i = 0; i < offer->drawables->len; i++)
    if (g_array_index (offer->drawables, LbOpenDrawable, i).id ==
        input->drawable)
      return TRUE;
  return FALSE;
}

gboolean
lb_offer_lacks_model (const LbOffer *offer, LbRole role)
{
  return g_error_matches (offer->lacks[role], LB_MODEL_ERROR,
                          LB_MODEL_ERROR_MISSING);
}
