/** Fake sources, decoders and outputs, and a loopback origin, for tests. */
module dev.kinora.testkit {
  requires transitive dev.kinora.engine;

  exports dev.kinora.testkit;
}
