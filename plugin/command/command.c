/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The lens-blur-disc command: blurs a file or a folder in a headless GIMP. */
#include <glib/gstdio.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>

#include "headless.h"
#include "i18n.h"
#include "needed-models.h"
#include "paths.h"
#include "replacement.h"

#define EXIT_USAGE 2

static int
show_help (FILE *stream, int status)
{
  fputs (
      _ ("Usage: lens-blur-disc IN OUT [preset=NAME] [name=value ...]\n"
         "\n"
         "Blurs the picture IN into OUT, or each picture in the folder IN\n"
         "into the folder OUT, as a camera lens does. For example:\n"
         "\n"
         "  lens-blur-disc photo.jpg blurred.jpg preset=natural "
         "automatic=true\n"
         "\n"
         "  automatic=true      find the subject and the depth, with models\n"
         "                      that are downloaded once\n"
         "  radius=PIXELS       the size of the blur\n"
         "  depth-map=FILE      a map, a phone's photo, or a folder of them\n"
         "  subject-matte=FILE  the same, with white for the subject\n"
         "  editable=true       keep the blur editable, in OUT.xcf\n"
         "\n"
         "  --settings [name=value ...]  print every setting\n"
         "  --models IN OUT [...]        print the models that this needs\n"
         "  --help, --version\n"),
      stream);
  return status;
}

/* File names go out as the bytes that came in. */
static int
complain (const GError *error)
{
  if (!lb_signals_get_caught ())
    fprintf (stderr, "%s: %s\n", g_get_prgname (), error->message);
  return EXIT_FAILURE;
}

static int
show_settings (char **arguments)
{
  g_autofree char *given = g_strjoinv (" ", arguments);
  g_autofree char *text = NULL;
  g_autoptr (GError) error = NULL;
  LbSettings settings;

  lb_settings_init (&settings);
  if (!lb_settings_parse (&settings, given, &error))
    return complain (error);
  text = lb_settings_to_text (&settings);
  puts (text);
  return EXIT_SUCCESS;
}

static int
show_models (char **arguments)
{
  g_auto (LbJobList) list = { 0 };
  g_autoptr (GError) error = NULL;

  if (!lb_job_list_read (&list, arguments, &error))
    return complain (error);
  for (int role = 0; role < LB_N_ROLES; role++)
    if (lb_job_list_needs_model (&list, role))
      puts (lb_model_for_role (role)->file_name);
  return EXIT_SUCCESS;
}

/* Where the output goes into `folder`, and GIMP can take every name. */
static gboolean
rename_for_gimp (const LbFileJob *job, const char *folder, LbFileJob *renamed,
                 char **links, GError **error)
{
  g_autofree char *reachable = lb_path_for_gimp (folder, links, error);

  if (!reachable)
    return lb_job_blame (LB_JOB_OUTPUT, error);
  for (int field = 0; field <= LB_JOB_INPUT; field++)
    if (job->fields[field] && !(renamed->fields[field] = lb_path_for_gimp (
                                    job->fields[field], links, error)))
      return lb_job_blame (field, error);
  renamed->fields[LB_JOB_OUTPUT] =
      lb_path_make_plain (reachable, job->fields[LB_JOB_OUTPUT]);
  renamed->fields[LB_JOB_SETTINGS] = g_strdup (job->fields[LB_JOB_SETTINGS]);
  return TRUE;
}

/* Some exporters report success on a full disk, but they leave it full. */
static gboolean
check_disk (const char *folder, GError **error)
{
  GError *full = NULL;

  if ((*error && (*error)->code != LB_JOB_OUTPUT) ||
      lb_folder_check_room (folder, &full))
    return *error == NULL;
  g_clear_error (error);
  *error = full;
  return lb_job_blame (LB_JOB_OUTPUT, error);
}

static gboolean
replace_output (const LbFileJob *job, char **links, GError **error)
{
  g_auto (LbReplacement) replacement = { 0 };
  g_auto (LbFileJob) renamed = { 0 };

  if (!lb_replacement_begin (&replacement, job->fields[LB_JOB_OUTPUT], error))
    return lb_job_blame (LB_JOB_OUTPUT, error);
  if (!rename_for_gimp (job, replacement.folder, &renamed, links, error))
    return FALSE;
  lb_headless_run (&renamed, error);
  return check_disk (replacement.folder, error) &&
         (lb_replacement_commit (&replacement, renamed.fields[LB_JOB_OUTPUT],
                                 error) ||
          lb_job_blame (LB_JOB_OUTPUT, error));
}

static gboolean
run_job (const LbFileJob *job)
{
  g_autoptr (GError) error = NULL;
  char *links = NULL;

  if (!lb_job_check_files (job, &error) ||
      !replace_output (job, &links, &error))
    {
      lb_job_explain (job, &error);
      complain (error);
    }
  lb_folder_discard (links);
  return error == NULL;
}

/* Before anything slow. */
static gboolean
prepare_output (const LbJobList *list, GError **error)
{
  const LbFileJob *first = &g_array_index (list->jobs, LbFileJob, 0);
  g_auto (LbReplacement) trial = { 0 };
  const char *path = list->folder ? list->folder : first->fields[LB_JOB_OUTPUT];

  if (list->folder ? g_mkdir_with_parents (path, 0777) != 0 &&
                         !lb_fail_with_errno (error)
                   : !lb_replacement_begin (&trial, path, error))
    {
      g_prefix_error (error, _ ("cannot write '%s': "), path);
      return FALSE;
    }
  if (list->settings.editable && !lb_is_xcf_name (first->fields[LB_JOB_OUTPUT]))
    fprintf (stderr, "%s\n", _ ("Only an XCF file keeps the blur editable."));
  return TRUE;
}

/* The plug-in makes do with one model, or says what it lacks. */
static void
fetch_models (const LbJobList *list)
{
  for (int role = LB_N_ROLES - 1; role >= 0; role--)
    {
      const LbModel *model = lb_job_list_needs_model (list, role);
      g_autoptr (GError) error = NULL;

      if (model && !lb_signals_get_caught () &&
          !lb_model_fetch_aloud (model, &error))
        complain (error);
    }
}

static gboolean
run_jobs (const LbJobList *list, GError **error)
{
  const guint count = list->jobs->len;
  guint n_done = 0;

  for (guint i = 0; i < count; i++)
    {
      const LbFileJob *job = &g_array_index (list->jobs, LbFileJob, i);

      if (lb_signals_get_caught () || !lb_headless_start (error))
        return FALSE;
      if (list->folder)
        fprintf (stderr, "[%u/%u] %s\n", i + 1, count,
                 job->fields[LB_JOB_INPUT]);
      n_done += run_job (job);
    }
  if (list->folder)
    fprintf (stderr, _ ("Blurred: %u. Failed: %u. Not pictures: %u.\n"), n_done,
             count - n_done, list->n_left_out);
  return n_done == count;
}

static int
blur (char **arguments)
{
  g_auto (LbJobList) list = { 0 };
  g_autoptr (GError) error = NULL;
  g_autoptr (GError) no_room = NULL;
  gboolean is_done;

  if (!lb_job_list_read (&list, arguments, &error) ||
      !prepare_output (&list, &error))
    return complain (error);
  lb_signals_catch ();
  fetch_models (&list);
  is_done = run_jobs (&list, &error);
  lb_headless_stop ();
  if (error)
    complain (error);
  if (!is_done && !lb_folder_check_room (g_get_tmp_dir (), &no_room))
    {
      g_prefix_error (&no_room, _ ("set TMPDIR to another folder than '%s': "),
                      g_get_tmp_dir ());
      complain (no_room);
    }
  if (lb_signals_get_caught ())
    {
      signal (lb_signals_get_caught (), SIG_DFL);
      raise (lb_signals_get_caught ());
    }
  return is_done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int
main (int argc, char **argv)
{
  g_autofree char *name = g_path_get_basename (argv[0]);
  const char *option = argc > 1 ? argv[1] : "";

#ifdef G_OS_WIN32
  argv = g_win32_get_command_line ();
#endif
  setlocale (LC_ALL, "");
  lb_i18n_bind (NULL);
  g_set_prgname (name);
  if (g_str_equal (option, "--help") || g_str_equal (option, "-h"))
    return show_help (stdout, EXIT_SUCCESS);
  if (g_str_equal (option, "--version"))
    return puts ("lens-blur-disc " VERSION) < 0;
  if (g_str_equal (option, "--settings"))
    return show_settings (argv + 2);
  if (g_str_equal (option, "--models"))
    return argc > 3 ? show_models (argv + 2) : show_help (stderr, EXIT_USAGE);
  return argc > 2 ? blur (argv + 1) : show_help (stderr, EXIT_USAGE);
}
