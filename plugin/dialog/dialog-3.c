/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The editor in GIMP 3's procedure dialog, in step with its config. */
#include "dialog-3.h"

#include "editor.h"
#include "help.h"
#include "i18n.h"
#include "sources/phone-source.h"

/* The choice of map, as numbers in the config: checking its drawable argument
 * would call libgimp.  Only the photo's own depth suits another image, so only
 * that is saved. */
#define MAP_ID "dialog-map-id"
#define PHOTO_DEPTH "dialog-photo-depth"

/* GimpProcedureDialog loads, saves and resets the config, so changes travel
 * both ways between that and the editor. */
typedef struct
{
  GObject *config;
  LbEditor *editor;
} Link;

void
lb_dialog_add_aux_arguments (GimpProcedure *procedure)
{
  gimp_procedure_add_int_aux_argument (
      procedure, MAP_ID, MAP_ID, NULL, LB_NO_DRAWABLE, G_MAXINT, LB_NO_DRAWABLE,
      G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  gimp_procedure_add_int_aux_argument (
      procedure, PHOTO_DEPTH, PHOTO_DEPTH, NULL, LB_PHOTO_DEPTH_AND_ORIGINAL,
      LB_NO_DRAWABLE, LB_NO_DRAWABLE, G_PARAM_READWRITE);
}

static void
read_config (Link *link)
{
  LbValues values;
  gint32 photo_depth;

  /* The editor shows what is wrong with them. */
  lb_settings_init (&values.settings);
  lb_settings_from_object (&values.settings, link->config, LB_SCOPE_ALL, NULL);
  g_object_get (link->config, MAP_ID, &values.depth_map, PHOTO_DEPTH,
                &photo_depth, NULL);
  if (lb_is_photo_depth (photo_depth))
    values.depth_map = photo_depth;
  lb_editor_set_values (link->editor, &values);
}

static void
store_depth_map (GObject *config, gint32 id)
{
  const gboolean is_photos = lb_is_photo_depth (id);

  g_object_set (config, MAP_ID, is_photos ? LB_NO_DRAWABLE : id, PHOTO_DEPTH,
                is_photos ? id : LB_NO_DRAWABLE, NULL);
}

static void
write_config (gpointer data)
{
  Link *link = data;
  const LbValues *values = lb_editor_get_values (link->editor);

  g_signal_handlers_block_by_func (link->config, read_config, link);
  lb_settings_to_object (&values->settings, link->config, LB_SCOPE_ALL);
  store_depth_map (link->config, values->depth_map);
  g_signal_handlers_unblock_by_func (link->config, read_config, link);
}

static gboolean
edit (GimpProcedureDialog *dialog, Link *link, gint32 *depth_map)
{
  gboolean accepted;

  read_config (link);
  g_signal_connect_swapped (link->config, "notify", G_CALLBACK (read_config),
                            link);
  accepted = gimp_procedure_dialog_run (dialog);
  lb_editor_commit (link->editor);
  write_config (link);
  g_signal_handlers_disconnect_by_data (link->config, link);
  *depth_map = lb_editor_get_values (link->editor)->depth_map;
  return accepted;
}

/* libgimp does not say whether it found last values, so this looks for their
 * file.  A script that opens the dialog with settings keeps them. */
static void
greet_newcomer (GObject *config, gint32 drawable)
{
  g_autofree char *name =
      g_strconcat (G_OBJECT_TYPE_NAME (config), ".last", NULL);
  g_autoptr (GFile) file = gimp_directory_file ("plug-in-settings", name, NULL);
  g_autofree char *defaults = NULL;
  g_autofree char *given = NULL;
  LbSettings settings;

  lb_settings_init (&settings);
  defaults = lb_settings_to_text (&settings);
  lb_settings_from_object (&settings, config, LB_SCOPE_ALL, NULL);
  given = lb_settings_to_text (&settings);
  if (g_file_query_exists (file, NULL) || !g_str_equal (given, defaults))
    return;
  lb_set_first_look (drawable, &settings);
  lb_settings_to_object (&settings, config, LB_SCOPE_ALL);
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
               GimpDrawable *drawable, gint32 *depth_map)
{
  const gint32 id = gimp_item_get_id (GIMP_ITEM (drawable));
  Link link = { .config = G_OBJECT (config) };
  GtkWidget *dialog;
  gboolean accepted;

  gimp_ui_init (GETTEXT_PACKAGE);
  greet_newcomer (link.config, id);
  g_object_set (config, "depth-map", NULL, NULL);
  store_depth_map (link.config, *depth_map);
  dialog = dialog_new (procedure, config);
  link.editor = lb_editor_new (GTK_DIALOG (dialog), id, write_config, &link);
  accepted =
      link.editor && edit (GIMP_PROCEDURE_DIALOG (dialog), &link, depth_map);
  g_clear_pointer (&link.editor, lb_editor_free);
  gtk_widget_destroy (dialog);
  return accepted;
}
