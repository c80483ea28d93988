/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Loads a scene as the filter would, and adds what it holds to the image. */
#include "add-maps.h"

#include <libgimp/gimpui.h>

#include "apply/call.h"
#include "error.h"
#include "host/image.h"
#include "sources/phone-source.h"

const LbAddedNames lb_added_names[LB_N_ADDED] = {
  { "depth-map", N_ ("Depth map") },
  { "original", LB_ORIGINAL_NAME },
  { "subject", N_ ("Subject") },
};

/* NULL if the user cancels. */
static GFile *
ask_for_file (const char *reason)
{
  const char *pictures = g_get_user_special_dir (G_USER_DIRECTORY_PICTURES);
  GtkWidget *chooser, *label;
  GFile *file = NULL;

#if GIMP_MAJOR_VERSION >= 3
  gimp_ui_init (LB_ADD_MAPS_PROCEDURE);
#else
  gimp_ui_init (LB_ADD_MAPS_PROCEDURE, FALSE);
#endif
  chooser = gtk_file_chooser_dialog_new (
      _ ("Choose a File with Depth"), NULL, GTK_FILE_CHOOSER_ACTION_OPEN,
      _ ("_Cancel"), GTK_RESPONSE_CANCEL, _ ("_Open"), GTK_RESPONSE_OK, NULL);
  gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (chooser),
                                       pictures ? pictures : g_get_home_dir ());
  label = gtk_label_new (reason);
  gtk_label_set_line_wrap (GTK_LABEL (label), TRUE);
  gtk_file_chooser_set_extra_widget (GTK_FILE_CHOOSER (chooser), label);
  gtk_dialog_set_default_response (GTK_DIALOG (chooser), GTK_RESPONSE_OK);
  gimp_window_set_transient (GTK_WINDOW (chooser));
  if (gtk_dialog_run (GTK_DIALOG (chooser)) == GTK_RESPONSE_OK)
    file = gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser));
  gtk_widget_destroy (chooser);
  gdk_display_flush (gdk_display_get_default ());
  return file;
}

static gboolean
check_drawable (gint32 drawable, LbDrawableInfo *info, GError **error)
{
  if (!lb_drawable_describe (drawable, info))
    g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                 _ ("Select the layer that shows the photo."));
  else if (info->is_indexed)
    g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                 _ ("An indexed image cannot hold a depth map. Convert it with "
                    "Image > Mode > RGB first."));
  else
    return TRUE;
  return FALSE;
}

static gboolean
show_progress (double fraction, gpointer data)
{
  gimp_progress_update (fraction);
  return TRUE;
}

static gboolean
find_inputs (const LbAddMaps *call, LbSourceRequest *request, LbInputs *inputs,
             char **note, GError **error)
{
  const LbSettings settings = { .estimate_depth = TRUE, .find_subject = TRUE };
  const char *path = request->photo;
  LbInput *depth = &inputs->roles[LB_ROLE_DEPTH];

  *inputs = (LbInputs){ 0 };
  if (call->is_phone_only)
    {
      depth->source = &lb_phone_source;
      return lb_phone_source.is_available (request, error);
    }
  if (path && !lb_phone_source.is_available (request, NULL))
    {
      *depth = lb_input_for_file (path);
      request->photo = NULL;
    }
  return lb_inputs_resolve (inputs, &settings, request, note, error);
}

/* Each role alone, for a subject would be merged into the depth. */
static LbPrepared *
prepare (const LbInputs *inputs, LbRole role, const LbSourceRequest *request,
         GError **error)
{
  g_autoptr (LbScene) scene = lb_scene_new ();
  LbInputs alone = { 0 };
  LbSettings settings;

  alone.roles[role] = inputs->roles[role];
  lb_settings_init (&settings);
  /* So that the channel has the hair. */
  settings.refine_edges = role == LB_ROLE_SUBJECT;
  lb_scene_set_picture (scene, request->picture,
                        gegl_buffer_get_extent (request->picture),
                        LB_NEW_REVISION);
  return lb_inputs_load_into (&alone, request, scene, error)
             ? lb_scene_prepare (scene, &settings, show_progress, NULL, error)
             : NULL;
}

/* A map's numbers are labelled as `format_for` gives for the drawable, so that
 * the filter reads the same numbers back. */
static gboolean
fill (gint32 drawable, GeglBuffer *pixels, const GeglRectangle *place,
      const Babl *(*format_for) (const Babl *), GError **error)
{
  g_autoptr (GeglBuffer) buffer = NULL;
  g_autoptr (GeglBuffer) labelled = NULL;

  if (drawable == LB_NO_DRAWABLE)
    {
      g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                   _ ("GIMP did not let a layer be added."));
      return FALSE;
    }
  buffer = lb_drawable_get_buffer (drawable);
  if (format_for)
    {
      labelled = gegl_buffer_new (gegl_buffer_get_extent (pixels),
                                  babl_format ("Y float"));
      gegl_buffer_copy (pixels, NULL, GEGL_ABYSS_NONE, labelled, NULL);
      gegl_buffer_set_format (labelled,
                              format_for (gegl_buffer_get_format (buffer)));
    }
  gegl_buffer_copy (labelled ? labelled : pixels, NULL, GEGL_ABYSS_NONE, buffer,
                    place);
  gegl_buffer_flush (buffer);
  lb_layer_update (drawable);
  return TRUE;
}

static gboolean
add_layer (LbAddMaps *call, LbAdded which, const LbDrawableInfo *over,
           GeglBuffer *pixels, GError **error)
{
  call->added[which] = lb_image_add_hidden_layer (
      over->image, _ (lb_added_names[which].name), &over->placement,
      babl_format_has_alpha (gegl_buffer_get_format (pixels)));
  return fill (call->added[which], pixels, NULL,
               which == LB_ADDED_DEPTH ? lb_depth_format : NULL, error);
}

static gboolean
add_all (LbAddMaps *call, const LbDrawableInfo *info, const LbDepthMap *depth,
         GeglBuffer *subject, GeglBuffer *original, GError **error)
{
  if ((original &&
       !add_layer (call, LB_ADDED_ORIGINAL, info, original, error)) ||
      (depth && !add_layer (call, LB_ADDED_DEPTH, info, depth->buffer, error)))
    return FALSE;
  if (!subject)
    return TRUE;
  call->added[LB_ADDED_SUBJECT] = lb_image_add_hidden_channel (
      info->image, _ (lb_added_names[LB_ADDED_SUBJECT].name));
  return fill (call->added[LB_ADDED_SUBJECT], subject, &info->placement,
               lb_depth_stored_format, error);
}

/* Nothing is added until all the pictures are ready. */
static gboolean
load_and_add (LbAddMaps *call, const LbInputs *inputs, LbSourceRequest request,
              GError **error)
{
  g_autoptr (GeglBuffer) picture = NULL;
  g_autoptr (GeglBuffer) original = NULL;
  g_autoptr (LbPrepared) depth = NULL;
  g_autoptr (LbPrepared) subject = NULL;
  GeglBuffer *coverage = NULL;
  LbDrawableInfo info;
  gboolean is_added;

  if (!check_drawable (call->drawable, &info, error))
    return FALSE;
  gimp_progress_init (_ (LB_ADD_MAPS_MENU_LABEL));
  picture = lb_drawable_get_buffer (call->drawable);
  request.picture = picture;
  depth = prepare (inputs, LB_ROLE_DEPTH, &request, error);
  subject = depth ? prepare (inputs, LB_ROLE_SUBJECT, &request, error) : NULL;
  if (!subject)
    return FALSE;
  if (subject->job->outlines)
    coverage = lb_outlines_subject (subject->job->outlines);
  if (call->with_original && lb_phone_source_has_original (&request))
    original = lb_phone_source_load_original (
        &request, call->is_phone_only ? error : NULL);
  if (*error)
    return FALSE;

  lb_image_begin_undo_step (info.image);
  is_added = add_all (call, &info, depth->depth, coverage, original, error);
  lb_image_end_undo_step (info.image);
  for (const char *const *text = depth->warnings; *text; text++)
    gimp_message (*text);
  if (inputs->roles[LB_ROLE_SUBJECT].source && !coverage)
    gimp_message (_ ("No subject was found in the picture."));
  return is_added;
}

/* `lacks_sources` says why it failed. */
static gboolean
add_from (LbAddMaps *call, GFile *file, gboolean *lacks_sources, GError **error)
{
  g_autofree char *path =
      file && g_file_is_native (file) ? g_file_get_path (file) : NULL;
  g_autofree char *note = NULL;
  LbSourceRequest request = { .target = call->drawable,
                              .photo = path,
                              .progress = show_progress };
  LbInputs inputs;

  if (file && !path)
    {
      g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                   _ ("The photo must be a file on this computer."));
      return FALSE;
    }
  *lacks_sources = !find_inputs (call, &request, &inputs, &note, error);
  if (*lacks_sources || !load_and_add (call, &inputs, request, error))
    return FALSE;
  if (note)
    gimp_message (note);
  return TRUE;
}

GimpPDBStatusType
lb_add_maps (LbAddMaps *call, GimpRunMode mode, GError **error)
{
  gboolean lacks_sources = FALSE;
  LbDrawableInfo info;

  for (int i = 0; i < LB_N_ADDED; i++)
    call->added[i] = LB_NO_DRAWABLE;
  if (check_drawable (call->drawable, &info, error) &&
      !add_from (call, call->file, &lacks_sources, error) && lacks_sources &&
      !call->file && mode == GIMP_RUN_INTERACTIVE)
    {
      g_autoptr (GFile) file = ask_for_file ((*error)->message);

      g_clear_error (error);
      if (!file)
        return GIMP_PDB_CANCEL;
      add_from (call, file, &lacks_sources, error);
    }
  if (!*error && mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();
  return lb_procedure_status (*error);
}
