/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The only file that calls ONNX Runtime. */
#include "session.h"

#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "i18n.h"
#include "ort-library.h"

#define MAX_RANK 4
#define MAX_SIDE 4096

struct LbSession
{
  const LbOrtApi *api;
  void *allocator;
  void *session;
  void *run_options;
  char *input_name;
  char *output_name;
  /* Not positive where any size will do. */
  int64_t input_shape[MAX_RANK];
};

static gboolean
succeeded (const LbSession *self, void *status, GError **error)
{
  g_autofree char *text = NULL;

  if (!status)
    return TRUE;
  text = g_utf8_make_valid (self->api->GetErrorMessage (status), -1);
  g_set_error_literal (error, LB_MODEL_ERROR, LB_MODEL_ERROR_FAILED,
                       g_strstrip (text));
  self->api->ReleaseStatus (status);
  return FALSE;
}

#define CALL(name, ...) succeeded (self, self->api->name (__VA_ARGS__), error)

/* The process has one, which is never released. */
static void *
get_environment (const LbSession *self, GError **error)
{
  static GMutex mutex;
  static void *environment;
  void *result = NULL;

  g_mutex_lock (&mutex);
  if ((environment || CALL (CreateEnv, LB_ORT_LOGGING_LEVEL_FATAL,
                            GETTEXT_PACKAGE, &environment)) &&
      CALL (DisableTelemetryEvents, environment))
    result = environment;
  g_mutex_unlock (&mutex);
  return result;
}

static gboolean
open_file (LbSession *self, const char *path, int n_threads, GError **error)
{
#ifdef G_OS_WIN32
  g_autofree gunichar2 *native = g_utf8_to_utf16 (path, -1, NULL, NULL, NULL);
#else
  const char *native = path;
#endif
  void *environment = get_environment (self, error);
  void *options = NULL;
  /* A picture is run once, so nothing is worth keeping for the next run. */
  const gboolean is_open =
      environment && CALL (CreateSessionOptions, &options) &&
      CALL (DisableCpuMemArena, options) && CALL (DisableMemPattern, options) &&
      CALL (SetIntraOpNumThreads, options, n_threads) &&
      CALL (AddSessionConfigEntry, options, "session.intra_op.allow_spinning",
            "0") &&
      CALL (CreateSession, environment, native, options, &self->session);

  g_clear_pointer (&options, self->api->ReleaseSessionOptions);
  return is_open;
}

/* Releases the type.  The rank is 0 unless it is a tensor of floats that has
 * at most MAX_RANK sides. */
static size_t
take_shape (const LbSession *self, void *type, int64_t shape[MAX_RANK])
{
  GError **error = NULL;
  const void *tensor = NULL;
  size_t rank = 0;
  int element = 0;
  const gboolean is_known =
      CALL (CastTypeInfoToTensorInfo, type, &tensor) && tensor &&
      CALL (GetTensorElementType, tensor, &element) &&
      element == LB_ORT_ELEMENT_FLOAT &&
      CALL (GetDimensionsCount, tensor, &rank) && rank <= MAX_RANK &&
      CALL (GetDimensions, tensor, shape, rank);

  self->api->ReleaseTypeInfo (type);
  return is_known ? rank : 0;
}

static gboolean
check_input (LbSession *self, GError **error)
{
  int64_t *shape = self->input_shape;
  void *type = NULL;

  if (!CALL (SessionGetInputTypeInfo, self->session, 0, &type))
    return FALSE;
  if (take_shape (self, type, shape) == 4 && shape[0] <= 1 &&
      (shape[1] == 3 || shape[1] <= 0) && MAX (shape[2], shape[3]) <= MAX_SIDE)
    return TRUE;
  g_set_error_literal (error, LB_MODEL_ERROR, LB_MODEL_ERROR_UNSUITABLE,
                       _ ("Its input is not a colour picture"));
  return FALSE;
}

LbSession *
lb_session_new (const char *path, int n_threads, GError **error)
{
  const LbOrtApi *api = lb_ort_load (error);
  LbSession *self;

  if (!api)
    return NULL;
  self = g_new0 (LbSession, 1);
  self->api = api;
  if (open_file (self, path, n_threads, error) && check_input (self, error) &&
      CALL (GetAllocatorWithDefaultOptions, &self->allocator) &&
      CALL (SessionGetInputName, self->session, 0, self->allocator,
            &self->input_name) &&
      CALL (SessionGetOutputName, self->session, 0, self->allocator,
            &self->output_name) &&
      CALL (CreateRunOptions, &self->run_options))
    return self;
  lb_session_free (self);
  return NULL;
}

void
lb_session_free (LbSession *self)
{
  GError **error = NULL;

  if (self->input_name)
    CALL (AllocatorFree, self->allocator, self->input_name);
  if (self->output_name)
    CALL (AllocatorFree, self->allocator, self->output_name);
  g_clear_pointer (&self->run_options, self->api->ReleaseRunOptions);
  g_clear_pointer (&self->session, self->api->ReleaseSession);
  g_free (self);
#ifdef __GLIBC__
  /* Or the heaps of the runtime's threads keep hundreds of megabytes. */
  malloc_trim (0);
#endif
}

void
lb_session_get_size (const LbSession *self, int *width, int *height)
{
  if (self->input_shape[3] > 0)
    *width = (int)self->input_shape[3];
  if (self->input_shape[2] > 0)
    *height = (int)self->input_shape[2];
}

static gboolean
copy_output (const LbSession *self, void *value, LbOrtTensor *output,
             GError **error)
{
  int64_t shape[MAX_RANK] = { 0 };
  void *type = NULL, *values = NULL;
  size_t rank;

  if (!CALL (GetTypeInfo, value, &type))
    return FALSE;
  rank = take_shape (self, type, shape);
  if (rank < 3 || shape[0] != 1 || shape[rank - 3] != 1 ||
      MIN (shape[rank - 2], shape[rank - 1]) < 1 ||
      MAX (shape[rank - 2], shape[rank - 1]) > G_MAXINT16)
    {
      g_set_error_literal (error, LB_MODEL_ERROR, LB_MODEL_ERROR_UNSUITABLE,
                           _ ("Its output is not a map"));
      return FALSE;
    }
  if (!CALL (GetTensorMutableData, value, &values))
    return FALSE;
  *output = (LbOrtTensor){ .width = (int)shape[rank - 1],
                           .height = (int)shape[rank - 2],
                           .rank = (int)rank };
  output->values =
      g_memdup2 (values, sizeof (float) * output->width * output->height);
  return TRUE;
}

gboolean
lb_session_run (LbSession *self, const LbOrtTensor *input, LbOrtTensor *output,
                GError **error)
{
  const int64_t shape[] = { 1, 3, input->height, input->width };
  void *given = NULL, *values = NULL, *result = NULL;
  gboolean is_done =
      CALL (CreateTensorAsOrtValue, self->allocator, shape,
            G_N_ELEMENTS (shape), LB_ORT_ELEMENT_FLOAT, &given) &&
      CALL (GetTensorMutableData, given, &values);

  if (is_done)
    {
      memcpy (values, input->values,
              3 * sizeof (float) * input->width * input->height);
      is_done = CALL (Run, self->session, self->run_options, &self->input_name,
                      &given, 1, &self->output_name, 1, &result) &&
                copy_output (self, result, output, error);
    }
  g_clear_pointer (&given, self->api->ReleaseValue);
  g_clear_pointer (&result, self->api->ReleaseValue);
  return is_done;
}

void
lb_session_stop (LbSession *self)
{
  GError **error = NULL;

  CALL (RunOptionsSetTerminate, self->run_options);
}
