/** The player with its default parts, ready to use. */
module dev.kinora.player {
  requires transitive dev.kinora.engine;
  requires transitive dev.kinora.io;
  requires transitive dev.kinora.streaming;
  requires transitive dev.kinora.ffmpeg;
  requires java.desktop;

  exports dev.kinora.player;
}
