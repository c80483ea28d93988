/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Gathers the doubts of the sources and of the prepared scene. */
#include "remarks.h"

#include "i18n.h"
#include "keep.h"
#include "sources/model/catalog.h"

void
lb_remarks_set (LbRemarks *remarks, const LbPrepared *prepared,
                const GError *error)
{
  g_clear_error (&remarks->error);
  *remarks = (LbRemarks){ .error = error ? g_error_copy (error) : NULL };
  for (int i = 0; prepared && prepared->warnings[i]; i++)
    remarks->warnings[i] = prepared->warnings[i];
  if (prepared && prepared->depth)
    {
      remarks->reading = prepared->depth->reading;
      remarks->looks_inverted = prepared->depth->looks_inverted;
    }
}

/* The message of a missing model is for scripts. */
static const char *
words_for (const GError *error)
{
  return g_error_matches (error, LB_MODEL_ERROR, LB_MODEL_ERROR_MISSING)
             ? _ ("A model is missing. Press Get the Models, or choose another "
                  "source.")
             : error->message;
}

const char *
lb_remarks_get_problem (const LbRemarks *remarks, const LbLoaded *loaded)
{
  const GError *error = loaded->error ? loaded->error : remarks->error;

  return error ? words_for (error) : NULL;
}

static void
add_line (GString *text, const char *line)
{
  g_string_append_printf (text, "%s%s", text->len ? "\n" : "", line);
}

static const char *
no_subject_words (const LbBlurCall *values)
{
  const LbSettings *settings = &values->settings;
  const LbInput depth = lb_call_get_input (values, LB_ROLE_DEPTH);

  if (!depth.source && !depth.is_automatic)
    return _ ("No subject was found. Paint what should stay sharp, or choose "
              "something else under Keep sharp.");
  return settings->auto_focus && !settings->focus_at_point
             ? _ ("No subject was found, so the focus is a guess. Click what "
                  "should be sharp.")
             : _ ("No subject was found.");
}

char *
lb_remarks_get_warning (const LbRemarks *remarks, const LbLoaded *loaded,
                        const LbBlurCall *values)
{
  GString *text = g_string_new (NULL);

  if (loaded->lack)
    add_line (text, words_for (loaded->lack));
  if (loaded->has_no_subject && !loaded->is_loading)
    add_line (text, no_subject_words (values));
  for (int i = 0; remarks->warnings[i]; i++)
    add_line (text, remarks->warnings[i]);
  if (remarks->looks_inverted && !values->settings.invert_depth &&
      lb_input_is_given (&values->inputs.roles[LB_ROLE_DEPTH]))
    add_line (text, _ ("Near things seem to be white in this map. If the "
                       "wrong part is blurred, turn on Invert depth."));
  return g_string_free (text, text->len == 0);
}
