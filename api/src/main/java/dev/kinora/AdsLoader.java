package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import java.util.List;

/**
 * Says which ads interrupt an item. Set one with {@link MediaItem.Builder#setAdsLoader}.
 *
 * <p>Its methods are called on the playback thread, and must not block. The player remembers which
 * ads have been played for as long as the item stays in the playlist.
 */
@FunctionalInterface
public interface AdsLoader {
  /** Returns a loader with a fixed list of breaks, at different times. */
  static AdsLoader of(List<AdBreak> breaks) {
    List<AdBreak> fixed = List.copyOf(breaks);
    checkArgument(
        fixed.stream().map(AdBreak::timeUs).distinct().count() == fixed.size(),
        "Each break must have a time of its own",
        fixed.stream().map(AdBreak::id).toList());
    return (content, receiver) -> receiver.setBreaks(fixed);
  }

  /**
   * Starts to find the breaks, each time that the item is opened. The content waits up to five
   * seconds for the first answer, since that may hold a pre-roll.
   */
  void start(MediaItem content, Receiver receiver);

  /** Says that playback has reached an ad, by its index in the break. */
  default void onAdStarted(MediaItem content, AdBreak adBreak, int adIndex) {}

  /**
   * Says that an ad is done with; its {@link Ad#state} says how. One that fails may never have
   * started.
   */
  default void onAdEnded(MediaItem content, AdBreak adBreak, int adIndex) {}

  /** Says that the item has been closed, so that its receiver ignores further answers. */
  default void stop(MediaItem content) {}

  /** Takes a loader's answers, from any thread. */
  interface Receiver {
    /** Sets all the breaks, with times counted from the item's start. It may be called again. */
    void setBreaks(List<AdBreak> breaks);

    /** Says that there will be no answer. That is a warning, and the content plays. */
    void fail(Exception cause);
  }
}
