package dev.kinora;

import org.jspecify.annotations.Nullable;

/**
 * Where a player is in its playlist, and how far it has loaded.
 *
 * @param mediaItemIndex the current item
 * @param positionUs in the ad if one is playing, else in the item's window
 * @param bufferedPositionUs how far the same ad or window is loaded
 * @param totalBufferedUs how much is loaded ahead, counting later ads and items
 * @param ad the ad that is playing, or null
 */
public record PlaybackPosition(
    int mediaItemIndex,
    long positionUs,
    long bufferedPositionUs,
    long totalBufferedUs,
    @Nullable InAd ad) {

  /** Returns a position in an item's content, with nothing loaded. */
  public static PlaybackPosition of(int mediaItemIndex, long positionUs) {
    return new PlaybackPosition(mediaItemIndex, positionUs, positionUs, 0, null);
  }

  /** Returns the position in the item's window, which stands still during an ad. */
  public long contentPositionUs() {
    return ad == null ? positionUs : ad.contentPositionUs();
  }

  /** Returns the position after playing on, or back, to another time with the same buffer. */
  public PlaybackPosition movedTo(long newPositionUs) {
    return new PlaybackPosition(
        mediaItemIndex,
        newPositionUs,
        Math.max(bufferedPositionUs, newPositionUs),
        Math.max(0, totalBufferedUs - (newPositionUs - positionUs)),
        ad);
  }

  PlaybackPosition atIndex(int index) {
    return new PlaybackPosition(index, positionUs, bufferedPositionUs, totalBufferedUs, ad);
  }

  /**
   * An ad that is playing.
   *
   * @param durationUs the ad's length, or {@link Player#TIME_UNSET}
   * @param skipOffsetUs from where in it the ad can be skipped, or {@link Player#TIME_UNSET}
   * @param contentPositionUs where in the window the content resumes
   * @param contentBufferedPositionUs how far the content is loaded
   */
  public record InAd(
      int groupIndex,
      int indexInGroup,
      long durationUs,
      long skipOffsetUs,
      long contentPositionUs,
      long contentBufferedPositionUs) {}
}
