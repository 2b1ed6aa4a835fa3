/** Extractors for the segments of adaptive streams. */
module dev.kinora.containers {
  requires transitive dev.kinora.engine;

  exports dev.kinora.containers to
      dev.kinora.offline,
      dev.kinora.streaming;
  exports dev.kinora.containers.mp4 to
      dev.kinora.streaming;
  exports dev.kinora.containers.webm to
      dev.kinora.streaming;
  exports dev.kinora.containers.ts to
      dev.kinora.streaming;
}
