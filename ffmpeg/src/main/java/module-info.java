/** Demuxing, decoding, resampling and colour conversion with FFmpeg. */
module dev.kinora.ffmpeg {
  requires transitive dev.kinora.engine;
  requires org.bytedeco.ffmpeg;

  exports dev.kinora.ffmpeg;
  exports dev.kinora.ffmpeg.internal to
      dev.kinora.app,
      dev.kinora.player;
}
