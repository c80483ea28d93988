/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Runs curl, and puts its failures into words. */
#include "curl.h"

#include <gio/gio.h>
#include <stdatomic.h>
#include <string.h>

#include "i18n.h"
#include "waiting.h"

#define DEFAULT_PATIENCE_SECONDS 30

/* From curl's manual. */
enum
{
  CURL_UNKNOWN_PROXY = 5,
  CURL_UNKNOWN_HOST = 6,
  CURL_NO_CONNECTION = 7,
  CURL_PARTIAL_FILE = 18,
  CURL_HTTP_ERROR = 22,
  CURL_TIMEOUT = 28
};

typedef struct
{
  GSubprocess *curl;
  gsize size;
  /* With room for one byte too many. */
  char *bytes;
  atomic_size_t n_read;
  char complaint[512];
} Transfer;

static GSubprocess *
start (const char *url, GError **error)
{
  const char *chosen = g_getenv ("HF_HUB_DOWNLOAD_TIMEOUT");
  const gint64 patience = chosen ? g_ascii_strtoll (chosen, NULL, 10) : 0;
  g_autofree char *seconds =
      g_strdup_printf ("%d", patience > 0 ? (int)MIN (patience, 3600)
                                          : DEFAULT_PATIENCE_SECONDS);
  GSubprocess *curl = g_subprocess_new (
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL,
      "curl", "--silent", "--show-error", "--fail", "--location", "--globoff",
      "--no-buffer", "--proto", "=http,https", "--connect-timeout", seconds,
      "--speed-limit", "1", "--speed-time", seconds, "--url", url, NULL);

  if (!curl)
    g_set_error_literal (error, LB_MODEL_ERROR, LB_MODEL_ERROR_DOWNLOAD,
                         _ ("The program curl was not found. Install it."));
  return curl;
}

static void
stop (gpointer data)
{
  g_subprocess_force_exit (((Transfer *)data)->curl);
}

static void
receive (gpointer data)
{
  Transfer *transfer = data;
  GInputStream *body = g_subprocess_get_stdout_pipe (transfer->curl);
  gssize count;

  while (transfer->n_read <= transfer->size &&
         (count = g_input_stream_read (body, transfer->bytes + transfer->n_read,
                                       transfer->size + 1 - transfer->n_read,
                                       NULL, NULL)) > 0)
    transfer->n_read += count;
  if (transfer->n_read > transfer->size)
    stop (transfer);
  g_input_stream_read_all (g_subprocess_get_stderr_pipe (transfer->curl),
                           transfer->complaint, sizeof transfer->complaint - 1,
                           NULL, NULL, NULL);
  g_subprocess_wait (transfer->curl, NULL, NULL);
}

static double
get_fraction (gpointer data)
{
  const Transfer *transfer = data;

  return MIN (1, (double)transfer->n_read / transfer->size);
}

static char *
explain_http_error (const char *host, const char *complaint)
{
  const char *tail = g_strrstr (complaint, "error: ");
  const int code =
      tail ? (int)g_ascii_strtoll (tail + strlen ("error: "), NULL, 10) : 0;

  if (code == 401 || code == 403)
    return g_strdup_printf (_ ("%s refused it (HTTP %d). Try another network, "
                               "or name a mirror in HF_ENDPOINT."),
                            host, code);
  if (code == 404 || code == 410)
    return g_strdup_printf (_ ("%s does not have it (HTTP %d). Name a mirror "
                               "in HF_ENDPOINT, or update the plug-in."),
                            host, code);
  if (code == 429)
    return g_strdup_printf (_ ("%s has had too many requests (HTTP %d). Try "
                               "again in a few minutes."),
                            host, code);
  return g_strdup_printf (_ ("%s failed (HTTP %d). Try again later."), host,
                          code);
}

static char *
explain (const char *host, int status, const char *complaint)
{
  g_autofree char *text = g_utf8_make_valid (complaint, -1);

  /* The first line is the reason. */
  text[strcspn (text, "\r\n")] = '\0';
  switch (status)
    {
    case CURL_HTTP_ERROR:
      return explain_http_error (host, text);
    case CURL_UNKNOWN_PROXY:
    case CURL_UNKNOWN_HOST:
    case CURL_NO_CONNECTION:
      return g_strdup_printf (_ ("%s cannot be reached (%s). Check the "
                                 "connection, or name a proxy in https_proxy."),
                              host, text);
    case CURL_TIMEOUT:
      return g_strdup_printf (
          _ ("%s stopped answering. Check the connection, and try again."),
          host);
    case CURL_PARTIAL_FILE:
      return g_strdup_printf (
          _ ("The connection to %s was cut before the end. Try again."), host);
    default:
      return g_strdup_printf (
          _ ("The connection to %s failed (%s). Try again."), host, text);
    }
}

static gboolean
check_exit (const Transfer *transfer, const char *host, GError **error)
{
  GSubprocess *curl = transfer->curl;
  g_autofree char *cause = NULL;

  if (transfer->n_read > transfer->size || g_subprocess_get_successful (curl))
    return TRUE;
  cause = explain (host,
                   g_subprocess_get_if_exited (curl)
                       ? g_subprocess_get_exit_status (curl)
                       : -1,
                   transfer->complaint);
  g_set_error_literal (error, LB_MODEL_ERROR, LB_MODEL_ERROR_DOWNLOAD, cause);
  return FALSE;
}

GBytes *
lb_curl_fetch (const char *url, const char *host, gsize size,
               LbProgressFunc progress, gpointer progress_data, GError **error)
{
  g_autoptr (GSubprocess) curl = start (url, error);
  Transfer transfer = { .curl = curl,
                        .size = size,
                        .bytes = g_malloc (size + 1) };
  const LbBlockingWork work = { receive, get_fraction, stop, &transfer };

  if (curl && lb_wait_for (&work, progress, progress_data, error) &&
      check_exit (&transfer, host, error))
    return g_bytes_new_take (transfer.bytes, transfer.n_read);
  g_free (transfer.bytes);
  return NULL;
}
