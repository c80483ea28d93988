/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The text and the window of Help. */
#include "help.h"

#include "i18n.h"

#define WIDTH 600
#define HEIGHT 600
#define MARGIN 14

static const struct
{
  const char *title;
  const char *text;
} sections[] = {
  { N_ ("Three steps"), N_ ("Choose a Preset, set the Radius, and press OK. "
                            "Everything on the tabs is optional.") },
  { N_ ("Let it find the subject"),
    N_ ("Press Get the Models once. From then on a photo opens with its "
        "subject sharp and its background blurred by distance. The models run "
        "on this computer: no photo leaves it. A phone's portrait needs "
        "none.") },
  { N_ ("Correct it"),
    N_ ("Click something else to make that sharp, and Shift-click to add "
        "another. With the brushes at the preview, paint what should be sharp "
        "or blurred. Ctrl+Z takes a stroke back.") },
  { N_ ("Change it later"),
    N_ ("Turn on Editable before OK, and save as XCF. Run the filter on that "
        "layer again to get the settings and the strokes back.") },
  { N_ ("Use a selection or a matte"),
    N_ ("Select the subject roughly, open the filter, and keep sharp What is "
        "selected. Refine edges finds the true outline, so it may change "
        "pixels just beside the selection. A matte or a cut-out goes under "
        "Subject.") },
  { N_ ("Miniatures and spot focus"),
    N_ ("Keep a band or an ellipse sharp. Click the preview to move it. Drag "
        "the solid line to widen it, the dashed line to soften it, and a ring "
        "to turn it.") },
  { N_ ("Refocus a phone portrait"),
    N_ ("Open the phone's own file, without cropping it, and click what should "
        "be sharp. If the file has the sharp original too, start from that.") },
  { N_ ("Use a depth map"),
    N_ ("Keep sharp By a depth map, choose an open layer or press Open, and "
        "click what should be sharp. Turn on Show the depth: if near things "
        "are white, turn on Invert depth.") },
  { N_ ("Bright, crisp discs"),
    N_ ("Highlight recovery gives lamps back the light that the camera cut "
        "off; raise it for brighter discs. The Aperture tab shapes them.") },
  { N_ ("The preview"),
    N_ ("Turn the wheel to zoom, and drag to move around. Judge outlines and "
        "grain at 1:1. You need not wait for the preview before pressing "
        "OK.") },
};

static GtkWidget *window;

static GtkWidget *
text_new (void)
{
  GtkWidget *view = g_object_new (
      GTK_TYPE_TEXT_VIEW, "editable", FALSE, "cursor-visible", FALSE,
      "wrap-mode", GTK_WRAP_WORD, "left-margin", MARGIN, "right-margin", MARGIN,
      "pixels-above-lines", LB_SPACING / 2, NULL);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (view));
  GtkTextTag *heading =
      gtk_text_buffer_create_tag (buffer, NULL, "weight", PANGO_WEIGHT_BOLD,
                                  "pixels-above-lines", MARGIN, NULL);
  GtkTextIter end;

  gtk_text_buffer_get_end_iter (buffer, &end);
  for (size_t i = 0; i < G_N_ELEMENTS (sections); i++)
    {
      g_autofree char *text = g_strdup_printf ("\n%s\n", _ (sections[i].text));

      gtk_text_buffer_insert_with_tags (buffer, &end, _ (sections[i].title), -1,
                                        heading, NULL);
      gtk_text_buffer_insert (buffer, &end, text, -1);
    }
  return view;
}

static GtkWidget *
window_new (GtkWindow *parent)
{
  GtkWidget *dialog =
      gtk_dialog_new_with_buttons (_ ("Help for Lens Blur (disc)"), parent, 0,
                                   _ ("_Close"), GTK_RESPONSE_CLOSE, NULL);
  GtkWidget *scroller = g_object_new (
      GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
      "vscrollbar-policy", GTK_POLICY_AUTOMATIC, NULL);

  gtk_container_add (GTK_CONTAINER (scroller), text_new ());
  gtk_box_pack_start (
      GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (dialog))), scroller,
      TRUE, TRUE, 0);
  gtk_widget_show_all (scroller);
  gtk_window_set_default_size (GTK_WINDOW (dialog), WIDTH, HEIGHT);
  g_signal_connect (dialog, "response", G_CALLBACK (lb_help_close), NULL);
  return dialog;
}

void
lb_help_show (const char *help_id, gpointer data)
{
  if (!window)
    window = window_new (GTK_IS_WINDOW (data) ? data : NULL);
  gtk_window_present (GTK_WINDOW (window));
}

void
lb_help_close (void)
{
  g_clear_pointer (&window, gtk_widget_destroy);
}
