/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The GIMP 2.10 plug-in.  There a new argument breaks every caller, so the menu
 * procedure's are frozen and a second procedure takes all settings as text. */
#include "add-maps.h"
#include "apply/procedure.h"
#include "command/job-procedure.h"
#include "dialog/dialog-2.h"
#include "last-inputs.h"

#define SETTINGS_PROCEDURE LB_PROCEDURE "-settings"

static void
install (const char *name, const char *label, GimpParamDef fourth,
         GimpParamDef fifth)
{
  const GimpParamDef arguments[] = {
    { GIMP_PDB_INT32, "run-mode",
      "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), "
      "RUN-WITH-LAST-VALS (2) }" },
    { GIMP_PDB_IMAGE, "image", _ ("The image") },
    { GIMP_PDB_DRAWABLE, "drawable", _ ("The layer, mask or channel to blur") },
    fourth,
    fifth,
  };

  gimp_install_procedure (name, LB_BLURB, _ (LB_HELP), LB_AUTHORS, LB_LICENCE,
                          LB_YEAR, label, LB_IMAGE_TYPES, GIMP_PLUGIN,
                          G_N_ELEMENTS (arguments), 0, arguments, NULL);
}

static GimpParamDef
argument_for (GParamSpec *pspec)
{
  return (GimpParamDef){ G_IS_PARAM_SPEC_INT (pspec) ? GIMP_PDB_INT32
                                                     : GIMP_PDB_FLOAT,
                         (char *)g_param_spec_get_name (pspec),
                         (char *)g_param_spec_get_blurb (pspec) };
}

static void
query (void)
{
  g_autofree char *locale_dir = lb_i18n_find_locale_dir ();
  g_autoptr (GPtrArray) pspecs = NULL;

  lb_i18n_bind (locale_dir);
  /* GIMP translates the menu label and the blurb itself. */
  gimp_plugin_domain_register (GETTEXT_PACKAGE, locale_dir);

  pspecs = lb_settings_new_pspecs (LB_SCOPE_BLUR);
  install (LB_PROCEDURE, LB_MENU_LABEL, argument_for (pspecs->pdata[0]),
           argument_for (pspecs->pdata[1]));
  gimp_plugin_menu_register (LB_PROCEDURE, LB_MENU_PATH);
  install (SETTINGS_PROCEDURE, NULL,
           (GimpParamDef){ GIMP_PDB_DRAWABLE, "depth-map",
                           _ ("The depth map, or -1 for none") },
           (GimpParamDef){ GIMP_PDB_STRING, "settings",
                           _ ("Settings such as \"radius=25 rim=0.5\"") });
  lb_job_procedure_install ();
  lb_add_maps_install (LB_ADD_MAPS_PROCEDURE);
  lb_add_maps_install (LB_PHOTO_LAYERS_PROCEDURE);
}

/* GIMP keeps them until it quits.  Returns what lb_last_inputs_recall() does.
 */
static gboolean
recall (gint32 drawable, LbBlurCall *call)
{
  if (gimp_get_data_size (LB_PROCEDURE) == sizeof call->settings)
    gimp_get_data (LB_PROCEDURE, &call->settings);
  return lb_last_inputs_recall (drawable, call);
}

static gboolean
ask (gint32 drawable, LbBlurCall *call)
{
  const gboolean is_same_image = recall (drawable, call);
  const gint32 source = lb_call_reopen (call, drawable);

  if (!lb_dialog_run (source, call, !is_same_image && !call->is_reopened))
    return FALSE;
  gimp_set_data (LB_PROCEDURE, &call->settings, sizeof call->settings);
  lb_last_inputs_remember (drawable, call);
  return TRUE;
}

static gboolean
read_arguments (gint32 drawable, gint32 depth_map, const char *text,
                LbBlurCall *call, GError **error)
{
  gint32 matte = LB_NO_DRAWABLE;
  g_autofree char *rest =
      lb_settings_take_drawable (text, "subject-matte", &matte, error);
  LbDrawableInfo info = { 0 };

  lb_inputs_set_depth_number (&call->inputs, depth_map);
  call->inputs.roles[LB_ROLE_SUBJECT] = lb_input_for_drawable (matte);
  lb_drawable_describe (drawable, &info);
  return rest && lb_settings_parse_for_layer (&call->settings, rest,
                                              &info.placement, NULL, error);
}

static GimpPDBStatusType
run_procedure (const char *name, const GimpParam *params, GError **error)
{
  const GimpRunMode mode = params[0].data.d_int32;
  const gint32 drawable = params[2].data.d_drawable;
  g_autoptr (GArray) drawables = g_array_new (FALSE, FALSE, sizeof (gint32));
  g_auto (LbBlurCall) call = { 0 };

  g_array_append_val (drawables, drawable);
  lb_settings_init (&call.settings);
  if (!lb_procedure_check (drawables, error))
    return lb_procedure_status (*error);

  if (g_str_equal (name, SETTINGS_PROCEDURE))
    {
      if (!read_arguments (drawable, params[3].data.d_drawable,
                           params[4].data.d_string, &call, error))
        return lb_procedure_status (*error);
    }
  else if (mode == GIMP_RUN_NONINTERACTIVE)
    {
      call.settings.radius = params[3].data.d_float;
      call.settings.quality = params[4].data.d_int32;
    }
  else if (mode == GIMP_RUN_WITH_LAST_VALS)
    recall (drawable, &call);
  else if (!ask (drawable, &call))
    return GIMP_PDB_CANCEL;

  if (lb_procedure_blur (drawables, &call, error) &&
      mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();
  return lb_procedure_status (*error);
}

/* GIMP pads a call to the registered number of arguments. */
static void
run (const char *name, int n_params, const GimpParam *params, int *n_results,
     GimpParam **results)
{
  /* Both are read after this returns. */
  static GimpParam values[2] = { { .type = GIMP_PDB_STATUS },
                                 { .type = GIMP_PDB_STRING } };
  static GError *error;

  lb_i18n_bind (NULL);
  gegl_init (NULL, NULL);
  if (lb_is_add_maps_procedure (name))
    {
      lb_add_maps_run (name, params, n_results, results);
      return;
    }
  values[0].data.d_status =
      g_str_equal (name, LB_JOB_PROCEDURE)
          ? lb_job_procedure_run (params[1].data.d_string, &error)
          : run_procedure (name, params, &error);
  values[1].data.d_string = error ? error->message : NULL;
  *n_results = error ? 2 : 1;
  *results = values;
}

const GimpPlugInInfo PLUG_IN_INFO = { .query_proc = query, .run_proc = run };

MAIN ()
