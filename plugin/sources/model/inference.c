/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Normalises a model's input, checks its output, and keeps its session. */
#include "inference.h"

#include <math.h>

#include "i18n.h"
#include "model-input.h"
#include "ort-library.h"
#include "waiting.h"

/* The runtime tells no progress, so the bar is half-way after this long. */
#define USUAL_TIME (1.0 * G_TIME_SPAN_SECOND)
/* Both models' strides divide it. */
#define TRIAL_SIDE 224

struct LbInference
{
  const LbSourceRequest *request;
  gint64 start_time;
  char *path;
  int n_threads;
  LbSession *session;

  /* Of the step that is on its thread. */
  LbOrtTensor input;
  LbOrtTensor output;
  GError *failure;
  gboolean is_stopped;
};

static struct
{
  GMutex mutex;
  gboolean is_wanted;
  LbSession *sessions[LB_N_ROLES];
} kept;

/* Returns the session that was kept, or the given one if none is wanted. */
static LbSession *
swap_kept (LbRole role, LbSession *session)
{
  LbSession *result = session;

  g_mutex_lock (&kept.mutex);
  if (kept.is_wanted || !session)
    {
      result = kept.sessions[role];
      kept.sessions[role] = session;
    }
  g_mutex_unlock (&kept.mutex);
  return result;
}

void
lb_inference_keep_sessions (gboolean keep)
{
  g_mutex_lock (&kept.mutex);
  kept.is_wanted = keep;
  for (LbRole role = 0; !keep && role < LB_N_ROLES; role++)
    g_clear_pointer (&kept.sessions[role], lb_session_free);
  g_mutex_unlock (&kept.mutex);
}

static char *
find_file (LbRole role, GError **error)
{
  const LbModel *model = lb_model_for_role (role);
  char *path = lb_model_find (model);

  if (!path)
    g_set_error (
        error, LB_MODEL_ERROR, LB_MODEL_ERROR_MISSING,
        role == LB_ROLE_DEPTH
            ? _ ("The depth model, %s, has not been downloaded. Download it in "
                 "the filter's dialog, or name a folder that holds %s in "
                 "LENS_BLUR_MODELS.")
            : _ ("The subject model, %s, has not been downloaded. Download it "
                 "in the filter's dialog, or name a folder that holds %s in "
                 "LENS_BLUR_MODELS."),
        model->name, model->file_name);
  return path;
}

gboolean
lb_inference_is_available (LbRole role, GError **error)
{
  g_autofree char *path = lb_ort_load (error) ? find_file (role, error) : NULL;

  return path != NULL;
}

/* For an error of session.h, which it frees. */
static gboolean
blame_file (const char *path, GError *cause, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  if (cause->code == LB_MODEL_ERROR_NO_RUNTIME)
    g_propagate_error (error, g_error_copy (cause));
  else
    g_set_error (error, LB_MODEL_ERROR, LB_MODEL_ERROR_UNSUITABLE,
                 _ ("“%s” cannot be run as a model (%s). Remove it, and "
                    "download the model again."),
                 name, cause->message);
  g_error_free (cause);
  return FALSE;
}

static double
get_fraction (gpointer data)
{
  const double time =
      (double)(g_get_monotonic_time () - ((LbInference *)data)->start_time);

  return time / (time + USUAL_TIME);
}

static void
load_session (gpointer data)
{
  LbInference *self = data;

  self->session = lb_session_new (self->path, self->n_threads, &self->failure);
}

/* The runtime cannot be interrupted while it loads. */
static void
let_finish (gpointer data)
{
}

static void
run_session (gpointer data)
{
  LbInference *self = data;

  lb_session_run (self->session, &self->input, &self->output, &self->failure);
}

static void
stop_session (gpointer data)
{
  LbInference *self = data;

  self->is_stopped = TRUE;
  lb_session_stop (self->session);
}

static gboolean
wait_for_step (LbInference *self, void (*step) (gpointer),
               void (*stop) (gpointer), GError **error)
{
  return lb_wait_for (&(LbBlockingWork){ step, get_fraction, stop, self },
                      self->request->progress, self->request->progress_data,
                      error);
}

LbInference *
lb_inference_new (const LbSourceRequest *request, GError **error)
{
  g_autoptr (LbInference) self = g_new0 (LbInference, 1);

  self->request = request;
  self->start_time = g_get_monotonic_time ();
  g_object_get (gegl_config (), "threads", &self->n_threads, NULL);
  if (!lb_ort_load (error) || !(self->path = find_file (request->role, error)))
    return NULL;
  self->session = swap_kept (request->role, NULL);
  if (!self->session && !wait_for_step (self, load_session, let_finish, error))
    return NULL;
  if (self->session)
    return g_steal_pointer (&self);
  blame_file (self->path, g_steal_pointer (&self->failure), error);
  return NULL;
}

void
lb_inference_free (LbInference *self)
{
  if (self->session && !self->is_stopped)
    self->session = swap_kept (self->request->role, self->session);
  g_clear_pointer (&self->session, lb_session_free);
  g_clear_error (&self->failure);
  g_free (self->output.values);
  g_free (self->path);
  g_free (self);
}

/* Both were trained on ImageNet's mean and deviation, and U²-Net on pictures
 * divided by their greatest value. */
static void
normalize (LbRole role, LbOrtTensor *input)
{
  static const float mean[] = { 0.485f, 0.456f, 0.406f };
  static const float deviation[] = { 0.229f, 0.224f, 0.225f };
  const gsize count = (gsize)input->width * input->height;
  float white = role == LB_ROLE_SUBJECT ? 1.f / G_MAXUINT8 : 1;

  for (gsize i = 0; i < 3 * count; i++)
    white = MAX (white, input->values[i]);
  for (int c = 0; c < 3; c++)
    for (gsize i = c * count; i < (c + 1) * count; i++)
      input->values[i] = (input->values[i] / white - mean[c]) / deviation[c];
}

/* A subject is one channel of coverage.  Inverse depth has no channels, or else
 * exceeds 1 and is never negative.  LB_N_ROLES for anything else. */
static LbRole
role_of (const LbOrtTensor *output)
{
  const float rounding = 1e-3f;
  float least = G_MAXFLOAT, greatest = 0;

  for (gsize i = 0; i < (gsize)output->width * output->height; i++)
    {
      if (!isfinite (output->values[i]))
        return LB_N_ROLES;
      least = MIN (least, output->values[i]);
      greatest = MAX (greatest, output->values[i]);
    }
  if (output->rank == 3)
    return LB_ROLE_DEPTH;
  if (least < -rounding)
    return LB_N_ROLES;
  return greatest > 1 + rounding ? LB_ROLE_DEPTH : LB_ROLE_SUBJECT;
}

static GError *
new_wrong_output_error (LbRole wanted)
{
  return g_error_new_literal (
      LB_MODEL_ERROR, LB_MODEL_ERROR_UNSUITABLE,
      wanted == LB_ROLE_DEPTH     ? _ ("Its output is not depth")
      : wanted == LB_ROLE_SUBJECT ? _ ("Its output is not a subject")
                                  : _ ("Its output is neither depth nor a "
                                       "subject"));
}

static gboolean
report_progress (double fraction, gpointer data)
{
  const LbSourceRequest *request = ((LbInference *)data)->request;

  return !request->progress ||
         request->progress (get_fraction (data), request->progress_data);
}

static gboolean
take_output (LbInference *self, LbSampledMap *output, GError **error)
{
  const LbRole role = self->request->role;
  g_autofree char *name = g_filename_display_name (self->path);

  if (g_error_matches (self->failure, LB_MODEL_ERROR, LB_MODEL_ERROR_FAILED))
    {
      g_set_error (error, LB_MODEL_ERROR, LB_MODEL_ERROR_FAILED,
                   _ ("The model “%s” failed (%s). Free some memory, or remove "
                      "it and download it again."),
                   name, self->failure->message);
      return FALSE;
    }
  if (!self->failure && role_of (&self->output) != role)
    self->failure = new_wrong_output_error (role);
  if (self->failure)
    return blame_file (self->path, g_steal_pointer (&self->failure), error);
  *output = (LbSampledMap){ self->output.width, self->output.height,
                            g_steal_pointer (&self->output.values) };
  return TRUE;
}

gboolean
lb_inference_run (LbInference *self, const GeglRectangle *part, int width,
                  int height, LbSampledMap *output, GError **error)
{
  g_autoptr (LbWorkers) workers = lb_workers_new (report_progress, self);
  gboolean has_run;

  lb_session_get_size (self->session, &width, &height);
  self->input = (LbOrtTensor){ .width = width, .height = height };
  if (!lb_read_model_input (self->request->picture, part, workers, &self->input,
                            error))
    return FALSE;
  normalize (self->request->role, &self->input);
  has_run = wait_for_step (self, run_session, stop_session, error);
  g_clear_pointer (&self->input.values, g_free);
  return has_run && take_output (self, output, error);
}

static gboolean
run_on_ramp (LbSession *session, LbOrtTensor *output, GError **error)
{
  LbOrtTensor input = { .width = TRIAL_SIDE, .height = TRIAL_SIDE };
  gboolean has_run;
  gsize count;

  lb_session_get_size (session, &input.width, &input.height);
  count = (gsize)3 * input.width * input.height;
  input.values = g_new0 (float, count);
  for (gsize i = 0; i < count; i++)
    input.values[i] = (float)(i % input.width) / input.width;
  normalize (LB_ROLE_DEPTH, &input);
  has_run = lb_session_run (session, &input, output, error);
  g_free (input.values);
  return has_run;
}

gboolean
lb_identify_model (const char *path, LbRole *role, GError **error)
{
  GError *cause = NULL;
  g_autoptr (LbSession) session = lb_session_new (path, 1, &cause);
  LbOrtTensor output;

  if (!session || !run_on_ramp (session, &output, &cause))
    return blame_file (path, cause, error);
  *role = role_of (&output);
  g_free (output.values);
  return *role != LB_N_ROLES ||
         blame_file (path, new_wrong_output_error (*role), error);
}
