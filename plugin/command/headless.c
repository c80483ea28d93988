/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Starts gimp-console, and talks to the plug-in through its standard streams.
 */
#include "headless.h"

#include <gio/gio.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#ifdef G_OS_UNIX
#include <unistd.h>
#endif
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "i18n.h"

#ifdef __APPLE__
#define PROGRAM "/Applications/GIMP.app/Contents/MacOS/gimp-console"
#elif GIMP_MAJOR == 2
#define PROGRAM "gimp-console-2.10"
#else
#define PROGRAM "gimp-console-3"
#endif

#if GIMP_MAJOR == 2
#define CALL "(" LB_JOB_PROCEDURE " RUN-NONINTERACTIVE \"\")"
#define QUIT "--batch=(gimp-quit 0)"
#else
#define CALL "(" LB_JOB_PROCEDURE " #:run-mode RUN-NONINTERACTIVE)"
#define QUIT "--quit"
#endif

/* A plug-in's message is a paragraph that starts with "TITLE-Warning: ", in the
 * user's language.  Libraries' warnings are none. */
#define NOTE_START                                                             \
  "^(?!\\(|GIMP-|gimp-console)[^:]+-[^ :-]+: (?!\\S+-WARNING: )(.*)"

static GSubprocess *gimp;
static GDataInputStream *output;
/* The process group of GIMP and its plug-ins, or 0. */
static volatile sig_atomic_t group;
static volatile sig_atomic_t caught;

static void
end_gimp (int number)
{
  caught = number;
#ifdef G_OS_UNIX
  if (group)
    kill (-group, SIGKILL);
#endif
}

void
lb_signals_catch (void)
{
#ifdef G_OS_UNIX
  static const int numbers[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM };

  signal (SIGPIPE, SIG_IGN);
  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    if (signal (numbers[i], end_gimp) == SIG_IGN)
      signal (numbers[i], SIG_IGN);
#endif
}

int
lb_signals_get_caught (void)
{
  return caught;
}

#ifdef G_OS_UNIX
static void
set_up_child (gpointer data)
{
  setpgid (0, 0);
#ifdef __linux__
  prctl (PR_SET_PDEATHSIG, SIGKILL);
#endif
}
#endif

static gboolean
spawn (GError **error)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
      G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
      G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_autofree char *versioned = g_find_program_in_path (PROGRAM);
  const char *program = g_getenv ("LENS_BLUR_GIMP");
  const char *id;

  if (!program || !*program)
    program = versioned ? versioned : "gimp-console";
#ifdef G_OS_UNIX
  g_subprocess_launcher_set_child_setup (launcher, set_up_child, NULL, NULL);
#endif
  gimp = g_subprocess_launcher_spawn (
      launcher, error, program, "--no-data", "--no-fonts",
      "--batch-interpreter=plug-in-script-fu-eval", "--batch=" CALL, QUIT,
      NULL);
  if (!gimp)
    {
      g_prefix_error (error, _ ("cannot start GIMP, whose gimp-console must be "
                                "on the PATH or named by LENS_BLUR_GIMP: "));
      return FALSE;
    }
  output = g_data_input_stream_new (g_subprocess_get_stdout_pipe (gimp));
  g_data_input_stream_set_newline_type (output, G_DATA_STREAM_NEWLINE_TYPE_ANY);
  id = g_subprocess_get_identifier (gimp);
  group = id ? (int)strtol (id, NULL, 10) : 0;
  if (caught)
    end_gimp (caught);
  return TRUE;
}

static void
show_note (const char *line, gboolean *is_within)
{
  g_auto (GStrv) parts =
      g_regex_split_simple (NOTE_START, line, G_REGEX_RAW, 0);
  const gboolean starts = parts[0] && parts[1];

  *is_within = *line && (starts || *is_within);
  if (*is_within)
    fprintf (stderr, "%s\n", starts ? parts[1] : line);
}

/* If GIMP stops instead, the error has all that it printed. */
static gboolean
await_reply (gboolean shows_notes, const char *if_stopped, GError **error)
{
  g_autoptr (GString) log = g_string_new (NULL);
  gboolean is_within_note = FALSE;

  for (;;)
    {
      g_autofree char *line =
          g_data_input_stream_read_line (output, NULL, NULL, NULL);

      if (!line)
        break;
      if (lb_job_read_reply (line, error))
        return *error == NULL;
      if (shows_notes)
        show_note (line, &is_within_note);
      if (*line)
        g_string_append_printf (log, "\n%s", line);
    }
  lb_headless_stop ();
  g_set_error (error, LB_JOB_ERROR, LB_JOB_SETTINGS, "%s%s", if_stopped,
               log->str);
  return FALSE;
}

gboolean
lb_headless_start (GError **error)
{
  return gimp ||
         (spawn (error) &&
          await_reply (
              FALSE, _ ("GIMP stopped early. Is the plug-in installed for it?"),
              error));
}

gboolean
lb_headless_run (const LbFileJob *job, GError **error)
{
  g_autofree char *line = lb_job_to_line (job);

  g_output_stream_write_all (g_subprocess_get_stdin_pipe (gimp), line,
                             strlen (line), NULL, NULL, NULL);
  return await_reply (TRUE, _ ("GIMP stopped early."), error);
}

void
lb_headless_stop (void)
{
  if (!gimp)
    return;
  g_output_stream_close (g_subprocess_get_stdin_pipe (gimp), NULL, NULL);
  while (g_input_stream_skip (G_INPUT_STREAM (output), BUFSIZ, NULL, NULL) > 0)
    continue;
  g_subprocess_wait (gimp, NULL, NULL);
  group = 0;
  g_clear_object (&output);
  g_clear_object (&gimp);
}
