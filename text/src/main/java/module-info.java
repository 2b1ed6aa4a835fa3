/** Subtitle cues. It needs no natives and no AWT. */
module dev.kinora.text {
  requires transitive org.jspecify;
  requires java.xml;
  requires com.github.albfernandez.juniversalchardet;

  exports dev.kinora.text;
  exports dev.kinora.text.internal.bitmap to
      dev.kinora.ffmpeg,
      dev.kinora.paint;
}
