<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.LensBlurDisc</id>
  <extends>org.gimp.GIMP</extends>
  <name>Lens Blur (disc)</name>
  <summary>Blur as a camera lens does, with round highlights and depth of field</summary>
  <description>
    <p>
      A fast lens blur for GIMP. Lamps open into bright discs, which can be
      creamy, ringed, bladed or oval. A selection, a band of focus, a depth map
      or the depth inside a phone's portrait keeps the subject sharp and free of
      halos.
    </p>
  </description>
  <icon type="stock">org.gimp.GIMP.Plugin.LensBlurDisc</icon>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>LGPL-3.0-or-later</project_license>
  <keywords>
    <keyword>bokeh</keyword>
    <keyword>blur</keyword>
    <keyword>depth of field</keyword>
  </keywords>
  <releases>
    <release version="1.1.0" date="2026-12-21"/>
    <release version="1.0.0" date="2026-12-20"/>
  </releases>
</component>
