package dev.kinora;

/**
 * Hears of each frame just before it is shown. It runs on the playback thread and must not block.
 */
@FunctionalInterface
public interface VideoFrameMetadataListener {
  /**
   * Announces a frame.
   *
   * @param positionUs the frame's position in its media item
   * @param realtimeUs the time on the player's clock
   * @param format the format of the samples that the frame comes from
   */
  void onVideoFrameAboutToBeRendered(long positionUs, long realtimeUs, Format format);
}
