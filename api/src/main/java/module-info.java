/** The {@code Player} interface and the values, outputs and clocks that it uses. */
module dev.kinora {
  requires transitive dev.kinora.text;
  requires transitive org.jspecify;

  exports dev.kinora;
  exports dev.kinora.analytics;
  exports dev.kinora.data;
  exports dev.kinora.metadata;
  exports dev.kinora.time;
  exports dev.kinora.internal to
      dev.kinora.engine,
      dev.kinora.io,
      dev.kinora.ffmpeg,
      dev.kinora.containers,
      dev.kinora.streaming,
      dev.kinora.player,
      dev.kinora.offline,
      dev.kinora.testkit,
      dev.kinora.app;
}
