/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The GIMP 3 plug-in. */
#include "add-maps.h"
#include "apply/procedure.h"
#include "command/job-procedure.h"
#include "dialog/dialog-3.h"
#include "filter-presets-3.h"
#include "gegl-start.h"
#include "last-inputs.h"
#include "rasterizing-3.h"
#include "settings/presets.h"

typedef GimpPlugIn LbPlugIn;
typedef GimpPlugInClass LbPlugInClass;

GType lb_plug_in_get_type (void);

G_DEFINE_TYPE (LbPlugIn, lb_plug_in, GIMP_TYPE_PLUG_IN)

/* A script may name a drawable twice. */
static GArray *
distinct_ids (GimpDrawable **drawables)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (gint32));

  for (; drawables && *drawables; drawables++)
    if (g_hash_table_add (seen, *drawables))
      {
        const gint32 id = gimp_item_get_id (GIMP_ITEM (*drawables));

        g_array_append_val (ids, id);
      }
  return ids;
}

static LbInput
get_input (GimpProcedureConfig *config, const char *name)
{
  g_autoptr (GObject) map = NULL;

  g_object_get (config, name, &map, NULL);
  return lb_input_for_drawable (map ? gimp_item_get_id (GIMP_ITEM (map))
                                    : LB_NO_DRAWABLE);
}

/* A script's own inputs win over those last used.  Returns what
 * lb_last_inputs_recall() does. */
static gboolean
get_inputs (GimpProcedureConfig *config, GimpRunMode mode, gint32 drawable,
            LbBlurCall *call)
{
  static const char *const names[] = {
    [LB_ROLE_DEPTH] = "depth-map", [LB_ROLE_SUBJECT] = "subject-matte"
  };
  const gboolean is_same_image =
      mode != GIMP_RUN_NONINTERACTIVE && lb_last_inputs_recall (drawable, call);

  for (LbRole role = 0; role < LB_N_ROLES; role++)
    {
      const LbInput input = get_input (config, names[role]);

      if (input.source)
        call->inputs.roles[role] = input;
      if (input.source && role == LB_ROLE_DEPTH)
        call->inputs.uses_original = FALSE;
    }
  return is_same_image;
}

static gboolean
ask (GimpProcedure *procedure, GimpProcedureConfig *config, gint32 drawable,
     gboolean is_same_image, LbBlurCall *call)
{
  const gint32 source = lb_call_reopen (call, drawable);

  if (!lb_dialog_run (procedure, config, source, call,
                      !is_same_image && !call->is_reopened))
    return FALSE;
  lb_last_inputs_remember (drawable, call);
  return TRUE;
}

/* Turns the `preset` argument into the others. */
static gboolean
resolve_preset (GimpProcedureConfig *config, gint32 drawable, GError **error)
{
  g_autofree char *name = NULL;
  LbDrawableInfo info = { 0 };
  LbSettings settings;

  g_object_get (config, "preset", &name, NULL);
  if (!name || !*name)
    return TRUE;
  lb_drawable_describe (drawable, &info);
  lb_settings_init (&settings);
  if (!lb_settings_from_object (&settings, G_OBJECT (config), LB_SCOPE_ALL,
                                error) ||
      !lb_preset_apply_beneath (name, &info.placement, &settings, error))
    return FALSE;
  lb_settings_to_object (&settings, G_OBJECT (config), LB_SCOPE_ALL);
  g_object_set (config, "preset", "", NULL);
  return TRUE;
}

/* A filter leaves a text layer as it is. */
static gboolean
blur (const GArray *ids, const LbBlurCall *call, GimpRunMode mode,
      GError **error)
{
  const gboolean keeps_pixels = call->settings.editable;
  g_autofree char *note = keeps_pixels ? NULL : lb_rasterizing_describe (ids);

  if ((mode != GIMP_RUN_NONINTERACTIVE && !keeps_pixels &&
       !lb_rasterizing_check (ids, error)) ||
      !lb_procedure_blur (ids, call, error))
    return FALSE;
  if (note && call->settings.radius > 0)
    gimp_message (note);
  return TRUE;
}

static GimpPDBStatusType
run_procedure (GimpProcedure *procedure, GimpRunMode mode,
               GimpDrawable **drawables, GimpProcedureConfig *config,
               GError **error)
{
  g_autoptr (GArray) ids = distinct_ids (drawables);
  g_auto (LbBlurCall) call = { 0 };
  gboolean is_same_image;
  gint32 first;

  if (!lb_procedure_check (ids, error))
    return lb_procedure_status (*error);
  first = g_array_index (ids, gint32, 0);
  if (!resolve_preset (config, first, error))
    return lb_procedure_status (*error);
  is_same_image = get_inputs (config, mode, first, &call);
  /* The dialog shows what is wrong with them. */
  lb_settings_init (&call.settings);
  lb_settings_from_object (&call.settings, G_OBJECT (config), LB_SCOPE_ALL,
                           NULL);
  if (mode == GIMP_RUN_INTERACTIVE &&
      !ask (procedure, config, first, is_same_image, &call))
    return GIMP_PDB_CANCEL;

  if (lb_settings_from_object (&call.settings, G_OBJECT (config), LB_SCOPE_ALL,
                               error) &&
      blur (ids, &call, mode, error) && mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();
  return lb_procedure_status (*error);
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
     GimpDrawable **drawables, GimpProcedureConfig *config, gpointer data)
{
  GError *error = NULL;
  GimpPDBStatusType status;

  gegl_init (NULL, NULL);
  status = run_procedure (procedure, mode, drawables, config, &error);
  return gimp_procedure_new_return_values (procedure, status, error);
}

static GimpChoice *
new_choice (const GEnumClass *class)
{
  GimpChoice *choice = gimp_choice_new ();

  for (const GEnumValue *value = class->values; value->value_nick; value++)
    gimp_choice_add (choice, value->value_nick, value->value, value->value_name,
                     NULL);
  return choice;
}

/* libgimp takes no ready-made GParamSpec. */
static void
add_argument (GimpProcedure *procedure, GParamSpec *pspec)
{
  const char *name = g_param_spec_get_name (pspec);
  const char *label = g_param_spec_get_nick (pspec);
  const char *tooltip = g_param_spec_get_blurb (pspec);
  const GValue *initial = g_param_spec_get_default_value (pspec);

  if (G_IS_PARAM_SPEC_DOUBLE (pspec))
    gimp_procedure_add_double_argument (
        procedure, name, label, tooltip, G_PARAM_SPEC_DOUBLE (pspec)->minimum,
        G_PARAM_SPEC_DOUBLE (pspec)->maximum, g_value_get_double (initial),
        G_PARAM_READWRITE);
  else if (G_IS_PARAM_SPEC_INT (pspec))
    gimp_procedure_add_int_argument (
        procedure, name, label, tooltip, G_PARAM_SPEC_INT (pspec)->minimum,
        G_PARAM_SPEC_INT (pspec)->maximum, g_value_get_int (initial),
        G_PARAM_READWRITE);
  else if (G_IS_PARAM_SPEC_BOOLEAN (pspec))
    gimp_procedure_add_boolean_argument (procedure, name, label, tooltip,
                                         g_value_get_boolean (initial),
                                         G_PARAM_READWRITE);
  else if (G_IS_PARAM_SPEC_ENUM (pspec))
    gimp_procedure_add_choice_argument (
        procedure, name, label, tooltip,
        new_choice (G_PARAM_SPEC_ENUM (pspec)->enum_class),
        lb_choice_get_nick (initial), G_PARAM_READWRITE);
  else
    gimp_procedure_add_string_argument (procedure, name, label, tooltip,
                                        g_value_get_string (initial),
                                        G_PARAM_READWRITE);
}

/* Those that are no settings.  Scripts may pass arguments by position, so each
 * keeps its place. */
static void
add_arguments_after (GimpProcedure *procedure, const char *setting)
{
  const GParamFlags flags = G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE;

  if (g_str_equal (setting, "invert-depth"))
    gimp_procedure_add_drawable_argument (procedure, "depth-map",
                                          _ ("Depth map"),
                                          _ (LB_DEPTH_MAP_BLURB), TRUE, flags);
  if (!g_str_equal (setting, "focus-at-point"))
    return;
  gimp_procedure_add_string_argument (
      procedure, "preset", _ ("Preset"),
      _ ("A look such as \"natural\", with a radius to suit the layer. "
         "Arguments that differ from their defaults win, and so do settings "
         "after the name, as in \"natural grain=0\""),
      "", flags);
  gimp_procedure_add_drawable_argument (
      procedure, "subject-matte", _ ("Subject matte"),
      _ (LB_SUBJECT_MATTE_BLURB), TRUE, flags);
}

static GimpProcedure *
new_blur_procedure (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure = gimp_image_procedure_new (
      plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
  g_autoptr (GPtrArray) pspecs = lb_settings_new_pspecs (LB_SCOPE_ALL);

  gimp_procedure_set_image_types (procedure, LB_IMAGE_TYPES);
  gimp_procedure_set_sensitivity_mask (procedure,
                                       GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                           GIMP_PROCEDURE_SENSITIVE_DRAWABLES);
  gimp_procedure_set_menu_label (procedure, _ (LB_MENU_LABEL));
  gimp_procedure_add_menu_path (procedure, LB_MENU_PATH);
  gimp_procedure_set_documentation (procedure, _ (LB_BLURB), _ (LB_HELP), name);
  gimp_procedure_set_attribution (procedure, LB_AUTHORS, LB_LICENCE, LB_YEAR);

  for (guint i = 0; i < pspecs->len; i++)
    {
      add_argument (procedure, pspecs->pdata[i]);
      add_arguments_after (procedure, g_param_spec_get_name (pspecs->pdata[i]));
    }
  lb_dialog_add_aux_arguments (procedure);
  return procedure;
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const char *name)
{
  if (g_str_equal (name, LB_JOB_PROCEDURE))
    return lb_job_procedure_new (plug_in);
  return lb_is_add_maps_procedure (name)
             ? lb_add_maps_new_procedure (plug_in, name)
             : new_blur_procedure (plug_in, name);
}

/* GIMP asks only when the plug-in is new or has changed. */
static GList *
query_procedures (GimpPlugIn *plug_in)
{
  static const char *const names[] = { LB_PROCEDURE, LB_ADD_MAPS_PROCEDURE,
                                       LB_PHOTO_LAYERS_PROCEDURE,
                                       LB_JOB_PROCEDURE };
  GList *list = NULL;

  lb_filter_presets_add ();
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    list = g_list_append (list, g_strdup (names[i]));
  return list;
}

/* libgimp would look for catalogues only below the plug-in's own folder, where
 * the GEGL module could not share them. */
static gboolean
set_i18n (GimpPlugIn *plug_in, const char *name, char **domain,
          char **catalog_dir)
{
  return FALSE;
}

static void
lb_plug_in_init (LbPlugIn *plug_in)
{
  lb_i18n_bind (NULL);
}

static void
lb_plug_in_class_init (LbPlugInClass *class)
{
  class->query_procedures = query_procedures;
  class->create_procedure = create_procedure;
  class->set_i18n = set_i18n;
}

/* libgimp starts babl before it calls the plug-in. */
static GType
prepare_plug_in (void)
{
  lb_gegl_keep_light ();
  return lb_plug_in_get_type ();
}

GIMP_MAIN (prepare_plug_in ())
