/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Builds and renders scenes for the tests. */
#include "scenes.h"

#include "render/scene/scene-inputs.h"

LbSettings
settings_from (const char *text)
{
  LbSettings settings;

  lb_settings_init (&settings);
  if (!lb_settings_parse (&settings, text, NULL))
    g_error ("cannot read %s", text);
  return settings;
}

LbScene *
scene_new (const Picture *picture, const char *format_name)
{
  g_autoptr (GeglBuffer) buffer =
      picture_to_buffer (picture, babl_format (format_name));
  LbScene *scene = lb_scene_new ();

  lb_scene_set_picture (scene, buffer, gegl_buffer_get_extent (buffer),
                        LB_NEW_REVISION);
  return scene;
}

LbPrepared *
scene_prepare (const LbScene *scene, const char *text)
{
  const LbSettings settings = settings_from (text);
  g_autoptr (GError) error = NULL;
  LbPrepared *prepared =
      lb_scene_prepare (scene, &settings, NULL, NULL, &error);

  if (!prepared)
    g_error ("%s", error->message);
  return prepared;
}

Picture *
scene_render (const LbScene *scene, const char *settings)
{
  g_autoptr (LbPrepared) prepared = scene_prepare (scene, settings);
  const GeglRectangle bounds = prepared->job->bounds;
  g_autoptr (GeglBuffer) result =
      gegl_buffer_new (&bounds, babl_format ("RGBA float"));
  g_autoptr (GError) error = NULL;

  if (!lb_prepared_render (
          prepared, &(LbOutput){ result, bounds, .blends = TRUE }, &error))
    g_error ("%s", error->message);
  return picture_from_buffer (result);
}

GeglBuffer *
mask_new (const GeglRectangle *bounds, float value)
{
  GeglBuffer *mask = gegl_buffer_new (bounds, babl_format ("Y float"));

  mask_fill (mask, lb_rect_from_gegl (bounds), value);
  return mask;
}

void
mask_fill (GeglBuffer *mask, LbRect rect, float value)
{
  const GeglRectangle area = lb_rect_to_gegl (rect);

  gegl_buffer_set_color_from_pixel (mask, &area, &value,
                                    babl_format ("Y float"));
}

float
mask_at (GeglBuffer *mask, int x, int y)
{
  float value;

  gegl_buffer_get (mask, GEGL_RECTANGLE (x, y, 1, 1), 1,
                   babl_format ("Y float"), &value, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_NONE);
  return value;
}

LbPlacedMap
place (GeglBuffer *mask, const GeglRectangle *bounds)
{
  return (LbPlacedMap){ .buffer = mask,
                        .extent = *gegl_buffer_get_extent (mask),
                        .format = babl_format ("Y float"),
                        .placement = *bounds };
}

void
scene_paint (LbScene *scene, LbStrokeKind kind, float radius, float softness,
             LbStrokePoint from, LbStrokePoint to)
{
  const float width = scene->bounds.width, height = scene->bounds.height;
  const LbStrokePoint points[] = { { from.x / width, from.y / height },
                                   { to.x / width, to.y / height } };
  const LbStroke stroke = { kind, radius / MIN (width, height), softness,
                            G_N_ELEMENTS (points), points };
  g_autoptr (LbStrokes) strokes = lb_strokes_append (scene->strokes, &stroke);

  lb_scene_set_strokes (scene, strokes);
}
