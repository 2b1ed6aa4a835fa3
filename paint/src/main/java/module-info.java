/** Lays out and draws subtitle cues with Java 2D. It needs no display. */
module dev.kinora.paint {
  requires transitive dev.kinora.text;
  requires transitive java.desktop;

  exports dev.kinora.paint;
  exports dev.kinora.paint.internal.font to
      dev.kinora.view;
  exports dev.kinora.paint.internal to
      dev.kinora.view;
  exports dev.kinora.paint.internal.raster to
      dev.kinora.view;
}
