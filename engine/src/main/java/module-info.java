/** The playback loop, and the interfaces through which sources, decoders and sinks join it. */
module dev.kinora.engine {
  requires transitive dev.kinora;

  exports dev.kinora.engine;
  exports dev.kinora.engine.internal.synthetic to
      dev.kinora.app,
      dev.kinora.testkit;
  exports dev.kinora.engine.audio;
  exports dev.kinora.engine.decoder;
  exports dev.kinora.engine.extractor;
  exports dev.kinora.engine.render;
  exports dev.kinora.engine.source;
  exports dev.kinora.engine.internal to
      dev.kinora.offline,
      dev.kinora.player,
      dev.kinora.streaming;
  exports dev.kinora.engine.internal.text to
      dev.kinora.offline,
      dev.kinora.player,
      dev.kinora.streaming;
  exports dev.kinora.engine.internal.source to
      dev.kinora.player,
      dev.kinora.streaming;
  exports dev.kinora.engine.internal.input to
      dev.kinora.streaming;
  exports dev.kinora.engine.internal.metadata to
      dev.kinora.containers,
      dev.kinora.ffmpeg,
      dev.kinora.streaming;
}
