/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The editor in GIMP 3's procedure dialog, in step with its config. */
#include "dialog-3.h"

#include "editor.h"
#include "help.h"
#include "i18n.h"

/* The config cannot hold inputs and strokes, and checking a drawable argument
 * would call libgimp.  So it holds a Stage, by which a reset is noticed. */
#define STAGE "dialog-stage"
/* Of the inputs only the photo's own depth suits another image, so only that is
 * saved, as lb_inputs_get_depth_number() has it. */
#define PHOTO_DEPTH "dialog-photo-depth"
#define LEAST_PHOTO_DEPTH (-3)
/* Of the layer that the values were run on. */
#define WIDTH "dialog-layer-width"
#define HEIGHT "dialog-layer-height"

typedef enum
{
  STAGE_DEFAULTS,
  STAGE_OPENING,
  STAGE_EDITED
} Stage;

/* GimpProcedureDialog loads, saves and resets the config, so changes travel
 * both ways between that and the editor. */
typedef struct
{
  GObject *config;
  LbEditor *editor;
  LbBlurCall opening;
} Link;

void
lb_dialog_add_aux_arguments (GimpProcedure *procedure)
{
  gimp_procedure_add_int_aux_argument (
      procedure, STAGE, STAGE, NULL, STAGE_DEFAULTS, STAGE_EDITED,
      STAGE_DEFAULTS, G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  gimp_procedure_add_int_aux_argument (procedure, PHOTO_DEPTH, PHOTO_DEPTH,
                                       NULL, LEAST_PHOTO_DEPTH, LB_NO_DRAWABLE,
                                       LB_NO_DRAWABLE, G_PARAM_READWRITE);
  gimp_procedure_add_int_aux_argument (procedure, WIDTH, WIDTH, NULL, 0,
                                       G_MAXINT, 0, G_PARAM_READWRITE);
  gimp_procedure_add_int_aux_argument (procedure, HEIGHT, HEIGHT, NULL, 0,
                                       G_MAXINT, 0, G_PARAM_READWRITE);
}

static void
read_config (Link *link)
{
  LbBlurCall values = { 0 };
  gint32 photo_depth;
  int stage;

  g_object_get (link->config, STAGE, &stage, PHOTO_DEPTH, &photo_depth, NULL);
  if (stage == STAGE_OPENING)
    values = link->opening;
  else if (stage == STAGE_EDITED)
    values = *lb_editor_get_values (link->editor);
  /* The editor shows what is wrong with them. */
  lb_settings_init (&values.settings);
  lb_settings_from_object (&values.settings, link->config, LB_SCOPE_ALL, NULL);
  if (photo_depth != LB_NO_DRAWABLE ||
      lb_inputs_get_depth_number (&values.inputs) < LB_NO_DRAWABLE)
    lb_inputs_set_depth_number (&values.inputs, photo_depth);
  lb_editor_set_values (link->editor, &values);
}

static void
store (const Link *link, const LbBlurCall *values, Stage stage)
{
  const gint32 depth = lb_inputs_get_depth_number (&values->inputs);
  const GeglRectangle bounds = lb_editor_get_bounds (link->editor);

  lb_settings_to_object (&values->settings, link->config, LB_SCOPE_ALL);
  g_object_set (link->config, STAGE, stage, PHOTO_DEPTH,
                MIN (depth, LB_NO_DRAWABLE), WIDTH, bounds.width, HEIGHT,
                bounds.height, NULL);
}

static void
write_config (gpointer data)
{
  Link *link = data;

  g_signal_handlers_block_by_func (link->config, read_config, link);
  store (link, lb_editor_get_values (link->editor), STAGE_EDITED);
  g_signal_handlers_unblock_by_func (link->config, read_config, link);
}

static gboolean
edit (GimpProcedureDialog *dialog, Link *link)
{
  gboolean accepted;

  lb_editor_fill (link->editor, GTK_DIALOG (dialog), write_config, link);
  read_config (link);
  g_signal_connect_swapped (link->config, "notify", G_CALLBACK (read_config),
                            link);
  accepted = gimp_procedure_dialog_run (dialog);
  write_config (link);
  g_signal_handlers_disconnect_by_data (link->config, link);
  return accepted;
}

/* libgimp does not say whether it found last values, so this looks for their
 * file.  A script that opens the dialog with settings keeps them. */
static gboolean
is_first_use (GObject *config, const LbSettings *given)
{
  g_autofree char *name =
      g_strconcat (G_OBJECT_TYPE_NAME (config), ".last", NULL);
  g_autoptr (GFile) file = gimp_directory_file ("plug-in-settings", name, NULL);
  g_autofree char *text = lb_settings_to_text (given);
  g_autofree char *defaults = NULL;
  LbSettings settings;

  lb_settings_init (&settings);
  defaults = lb_settings_to_text (&settings);
  return !g_file_query_exists (file, NULL) && g_str_equal (text, defaults);
}

/* libgimp prefers those that were last run on this image. */
static gboolean
has_own_values (GObject *config, gint32 drawable)
{
  g_autofree char *name =
      g_strconcat (G_OBJECT_TYPE_NAME (config), "-last", NULL);
  GimpParasite *parasite = gimp_image_get_parasite (
      gimp_item_get_image (gimp_item_get_by_id (drawable)), name);
  const gboolean has_any = parasite != NULL;

  gimp_parasite_free (parasite);
  return has_any;
}

static void
forget_drawables (GObject *config)
{
  guint count;
  g_autofree GParamSpec **pspecs =
      g_object_class_list_properties (G_OBJECT_GET_CLASS (config), &count);

  for (guint i = 0; i < count; i++)
    if (pspecs[i]->value_type == GIMP_TYPE_DRAWABLE)
      g_object_set (config, pspecs[i]->name, NULL, NULL);
}

/* gimp_procedure_dialog_new() would send Help to GIMP's own manual. */
static GtkWidget *
dialog_new (GimpProcedure *procedure, GimpProcedureConfig *config)
{
  gboolean use_header_bar;

  g_object_get (gtk_settings_get_default (), "gtk-dialogs-use-header",
                &use_header_bar, NULL);
  return g_object_new (GIMP_TYPE_PROCEDURE_DIALOG, "procedure", procedure,
                       "config", config, "title", _ (LB_DIALOG_TITLE),
                       "help-func", lb_help_show, "help-id",
                       gimp_procedure_get_name (procedure), "use-header-bar",
                       use_header_bar, NULL);
}

gboolean
lb_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config,
               gint32 drawable, LbBlurCall *call, gboolean is_new_image)
{
  Link link = { .config = G_OBJECT (config), .opening = *call };
  LbHistory history = {
    .is_new_image = is_new_image && !has_own_values (link.config, drawable),
    .is_first_use = is_first_use (link.config, &call->settings)
  };
  gboolean accepted;
  GtkWidget *dialog;

  g_object_get (config, WIDTH, &history.last_bounds.width, HEIGHT,
                &history.last_bounds.height, NULL);
  gimp_ui_init (GETTEXT_PACKAGE);
  link.editor = lb_editor_new (drawable, &link.opening, &history);
  if (!link.editor)
    return FALSE;
  forget_drawables (link.config);
  store (&link, &link.opening, STAGE_OPENING);
  dialog = dialog_new (procedure, config);
  accepted = edit (GIMP_PROCEDURE_DIALOG (dialog), &link);
  if (accepted)
    lb_editor_get_result (link.editor, call);
  lb_editor_free (link.editor);
  gtk_widget_destroy (dialog);
  return accepted;
}
