/** The playback loop, and the interfaces through which sources, decoders and sinks join it. */
module dev.kinora.engine {
  requires transitive dev.kinora;

  exports dev.kinora.engine.audio;
  exports dev.kinora.engine.decoder;
  exports dev.kinora.engine.extractor;
}
