/** Subtitle cues, and the readers and writers of their formats. It needs no natives and no AWT. */
module dev.kinora.text {
  requires transitive org.jspecify;
  requires com.fasterxml.jackson.core;
  requires com.github.albfernandez.juniversalchardet;
  requires java.xml;

  exports dev.kinora.text;
  exports dev.kinora.text.internal to
      dev.kinora.containers,
      dev.kinora.engine,
      dev.kinora.ffmpeg,
      dev.kinora.paint,
      dev.kinora.streaming;
  exports dev.kinora.text.internal.ass to
      dev.kinora.paint;
  exports dev.kinora.text.internal.bitmap to
      dev.kinora.engine,
      dev.kinora.ffmpeg,
      dev.kinora.paint;
  exports dev.kinora.text.internal.timedtext to
      dev.kinora.streaming;
  exports dev.kinora.text.internal.ttml to
      dev.kinora.paint;
  exports dev.kinora.text.internal.webvtt to
      dev.kinora.paint;
}
