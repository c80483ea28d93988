/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads the command's arguments, and lists a folder's pictures. */
#include "job-list.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <string.h>

#include "i18n.h"
#include "paths.h"

#define READABLE 4

static const char *const role_names[LB_N_ROLES] = {
  [LB_ROLE_DEPTH] = "^depth[-_]map=",
  [LB_ROLE_SUBJECT] = "^subject[-_]matte=",
};

static gboolean
matches (const char *pattern, const char *text)
{
  return g_regex_match_simple (pattern, text, G_REGEX_CASELESS | G_REGEX_RAW,
                               0);
}

static gboolean
is_folder (const char *path)
{
  return path && g_file_test (path, G_FILE_TEST_IS_DIR);
}

static gboolean
refuse (LbJobField field, const char *reason, GError **error)
{
  g_set_error_literal (error, LB_JOB_ERROR, field, reason);
  return FALSE;
}

static gboolean
check_file (const LbFileJob *job, LbJobField field, GError **error)
{
  const char *path = job->fields[field];

  if (path && !g_file_test (path, G_FILE_TEST_EXISTS))
    return refuse (field, _ ("no such file"), error);
  if (path && (!g_file_test (path, G_FILE_TEST_IS_REGULAR) ||
               g_access (path, READABLE) != 0))
    return refuse (field, _ ("not a readable file"), error);
  return TRUE;
}

gboolean
lb_job_check_files (const LbFileJob *job, GError **error)
{
  return check_file (job, LB_JOB_DEPTH_MAP, error) &&
         check_file (job, LB_JOB_SUBJECT_MATTE, error) &&
         check_file (job, LB_JOB_INPUT, error);
}

void
lb_job_explain (const LbFileJob *job, GError **error)
{
  const LbJobField field = (*error)->code;

  if (field == LB_JOB_SETTINGS)
    g_prefix_error (error, _ ("cannot blur '%s': "), job->fields[LB_JOB_INPUT]);
  else if (field == LB_JOB_OUTPUT)
    g_prefix_error (error, _ ("cannot write '%s': "), job->fields[field]);
  else
    g_prefix_error (error, _ ("cannot open '%s': "), job->fields[field]);
}

static void
read_arguments (LbFileJob *given, char **arguments)
{
  GString *settings = g_string_new (NULL);

  given->fields[LB_JOB_INPUT] = g_strdup (arguments[0]);
  given->fields[LB_JOB_OUTPUT] = g_strdup (arguments[1]);
  for (char **argument = arguments + 2; *argument; argument++)
    {
      int role = 0;

      while (role < LB_N_ROLES && !matches (role_names[role], *argument))
        role++;
      if (role == LB_N_ROLES)
        g_string_append_printf (settings, " %s", *argument);
      else
        {
          g_free (given->fields[role]);
          given->fields[role] = g_strdup (strchr (*argument, '=') + 1);
        }
    }
  given->fields[LB_JOB_SETTINGS] = g_string_free (settings, FALSE);
}

static gboolean
add_file (LbJobList *list, LbFileJob *given, GError **error)
{
  g_autofree char *name = g_path_get_basename (given->fields[LB_JOB_OUTPUT]);

  if (!lb_job_check_files (given, error))
    return FALSE;
  if (is_folder (given->fields[LB_JOB_OUTPUT]))
    return refuse (LB_JOB_OUTPUT, _ ("it is a folder"), error);
  /* OUT was left out, if it looks like "radius=2.5". */
  if (!strchr (name, '.') || matches ("=.*[0-9]$", name))
    return refuse (LB_JOB_OUTPUT,
                   _ ("OUT needs an extension, such as .png or .jpg"), error);
  g_array_append_val (list->jobs, *given);
  *given = (LbFileJob){ 0 };
  return TRUE;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *)a, *(char *const *)b);
}

/* Sorted, and without folders and hidden files. */
static GPtrArray *
list_names (const LbFileJob *given, LbJobField field, GError **error)
{
  g_autoptr (GDir) folder = g_dir_open (given->fields[field], 0, error);
  GPtrArray *names;
  const char *name;

  if (!folder)
    {
      lb_job_blame (field, error);
      return NULL;
    }
  names = g_ptr_array_new_with_free_func (g_free);
  while ((name = g_dir_read_name (folder)))
    {
      g_autofree char *path =
          g_build_filename (given->fields[field], name, NULL);

      if (*name != '.' && !is_folder (path))
        g_ptr_array_add (names, g_strdup (name));
    }
  g_ptr_array_sort (names, compare_names);
  return names;
}

/* The system may know no types, or not the newest. */
static gboolean
is_picture_name (const char *name)
{
  g_autofree char *type = g_content_type_guess (name, NULL, 0, NULL);
  g_autofree char *mime = g_content_type_get_mime_type (type);

  return (mime && g_str_has_prefix (mime, "image/")) ||
         matches ("\\.(jpe?g|png|tiff?|webp|hei[cf]|avif|jxl|exr|psd|xcf)$",
                  name);
}

static gsize
measure_stem (const char *name)
{
  const char *dot = strrchr (name, '.');

  return dot ? (gsize)(dot - name) : strlen (name);
}

/* Its own name if that is there or nothing is, else the first with another
 * extension. */
static const char *
find_companion (const GPtrArray *names, const char *picture)
{
  const gsize stem = measure_stem (picture);
  const char *found = NULL;

  for (guint i = 0; i < names->len; i++)
    {
      const char *name = names->pdata[i];

      if (strncmp (name, picture, stem) == 0 && measure_stem (name) == stem &&
          (!found || g_str_equal (name, picture)) &&
          (is_picture_name (name) || matches ("\\.(np[yz]|pfm)$", name)))
        found = name;
    }
  return found ? found : picture;
}

/* Gives each job its file of a role: the one given, or its own in a folder. */
static gboolean
add_companions (LbJobList *list, const LbFileJob *given, LbJobField role,
                GError **error)
{
  const char *path = given->fields[role];
  g_autoptr (GPtrArray) names = NULL;

  if (is_folder (path) ? !(names = list_names (given, role, error))
                       : !check_file (given, role, error))
    return FALSE;
  for (guint i = 0; i < list->jobs->len; i++)
    {
      LbFileJob *job = &g_array_index (list->jobs, LbFileJob, i);
      g_autofree char *name = g_path_get_basename (job->fields[LB_JOB_INPUT]);

      job->fields[role] =
          names ? g_build_filename (path, find_companion (names, name), NULL)
                : g_strdup (path);
    }
  return TRUE;
}

static gboolean
is_same_folder (const char *a, const char *b)
{
  g_autofree char *within_a = g_build_filename (a, "file", NULL);
  g_autofree char *within_b = g_build_filename (b, "file", NULL);
  g_autofree char *absolute_a = lb_path_make_absolute (within_a);
  g_autofree char *absolute_b = lb_path_make_absolute (within_b);

  return g_str_equal (absolute_a, absolute_b);
}

static gboolean
add_folder (LbJobList *list, const LbFileJob *given, GError **error)
{
  const char *in = given->fields[LB_JOB_INPUT];
  const char *out = given->fields[LB_JOB_OUTPUT];
  g_autoptr (GPtrArray) names = list_names (given, LB_JOB_INPUT, error);

  if (!names)
    return FALSE;
  if (!is_folder (out) && (!*out || g_file_test (out, G_FILE_TEST_EXISTS) ||
                           matches ("^[-_a-z]+=[^/]*$", out)))
    return refuse (LB_JOB_OUTPUT, _ ("IN is a folder, so OUT must be one"),
                   error);
  if (is_same_folder (in, out))
    return refuse (LB_JOB_OUTPUT,
                   _ ("that would replace every original; name another folder"),
                   error);
  for (guint i = 0; i < names->len; i++)
    if (is_picture_name (names->pdata[i]))
      {
        const LbFileJob job = { {
            [LB_JOB_INPUT] = g_build_filename (in, names->pdata[i], NULL),
            [LB_JOB_OUTPUT] = g_build_filename (out, names->pdata[i], NULL),
            [LB_JOB_SETTINGS] = g_strdup (given->fields[LB_JOB_SETTINGS]),
        } };

        g_array_append_val (list->jobs, job);
      }
  list->n_left_out = names->len - list->jobs->len;
  if (list->jobs->len == 0)
    return refuse (LB_JOB_INPUT, _ ("the folder has no pictures"), error);
  return add_companions (list, given, LB_JOB_DEPTH_MAP, error) &&
         add_companions (list, given, LB_JOB_SUBJECT_MATTE, error);
}

gboolean
lb_job_list_read (LbJobList *list, char **arguments, GError **error)
{
  g_auto (LbFileJob) given = { 0 };

  *list =
      (LbJobList){ .jobs = g_array_new (FALSE, FALSE, sizeof (LbFileJob)),
                   .folder = is_folder (arguments[0]) ? arguments[1] : NULL };
  g_array_set_clear_func (list->jobs, (GDestroyNotify)lb_job_clear);
  read_arguments (&given, arguments);
  lb_settings_init (&list->settings);
  if (!lb_settings_parse (&list->settings, given.fields[LB_JOB_SETTINGS],
                          error))
    return FALSE;
  if (list->folder ? add_folder (list, &given, error)
                   : add_file (list, &given, error))
    return TRUE;
  lb_job_explain (&given, error);
  return FALSE;
}

void
lb_job_list_clear (LbJobList *list)
{
  g_clear_pointer (&list->jobs, g_array_unref);
}
