<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.LensBlurDisc</id>
  <extends>org.gimp.GIMP</extends>
  <name>Lens Blur (disc)</name>
  <summary>Blur as a camera lens does, with round highlights and depth of field</summary>
  <description>
    <p>
      A fast lens blur for GIMP. Lamps open into bright discs, which can be
      creamy, ringed, bladed or oval. It finds the subject and the depth with two
      models, which it offers to download, or takes them from a selection, a
      depth map or a phone's portrait. No photo leaves the machine.
    </p>
  </description>
  <icon type="stock">org.gimp.GIMP.Plugin.LensBlurDisc</icon>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>LGPL-3.0-or-later</project_license>
  <provides>
    <binary>lens-blur-disc</binary>
  </provides>
  <keywords>
    <keyword>bokeh</keyword>
    <keyword>blur</keyword>
    <keyword>depth of field</keyword>
  </keywords>
  <releases>
    <release version="1.2.0" date="2026-12-24"/>
    <release version="1.1.0" date="2026-12-21"/>
    <release version="1.0.0" date="2026-12-20"/>
  </releases>
</component>
