/** DASH, HLS, SmoothStreaming and manifestless: four readers, one segment model, one loader. */
module dev.kinora.streaming {
  requires transitive dev.kinora.engine;
  requires com.fasterxml.jackson.core;
  requires dev.kinora.containers;
  requires java.xml;

  exports dev.kinora.streaming;
  exports dev.kinora.streaming.internal.check to
      dev.kinora.app;
  exports dev.kinora.streaming.internal.stored to
      dev.kinora.offline;
  exports dev.kinora.streaming.internal.model to
      dev.kinora.offline;
  exports dev.kinora.streaming.internal.source to
      dev.kinora.offline;
}
