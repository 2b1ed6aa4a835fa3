package dev.kinora.engine.internal;

import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * One thing to play, named as a value. The queue stays valid for as long as each of its steps
 * equals what the {@link Sequencer} says should follow the one before.
 *
 * @param uid the playlist item
 * @param startsItem whether the item begins here, as opposed to going on
 * @param ad the ad to play in place of the item's content, if any
 * @param periodId the period of the content or the ad to play from its start; null to go by time
 * @param itemTimeUs where to start if no period is named; {@link Times#UNSET} for the default
 *     position
 */
record Step(
    Object uid,
    boolean startsItem,
    @Nullable AdTurn ad,
    @Nullable Object periodId,
    long itemTimeUs) {
  /**
   * An ad, and where the content goes on after its break.
   *
   * @param resumeUs an item time, {@link Times#UNSET} for the default position, or {@link
   *     AdBreak#POST_ROLL_US} if the content is over
   */
  record AdTurn(String breakId, int index, long resumeUs) {}

  static Step content(Object uid, boolean startsItem, long itemTimeUs) {
    return new Step(uid, startsItem, null, null, itemTimeUs);
  }

  static Step ad(Object uid, boolean startsItem, AdTurn ad) {
    return new Step(uid, startsItem, ad, null, Times.UNSET);
  }

  /** Returns the step that plays another period of the same content or ad. */
  Step onTo(Span span) {
    return new Step(uid, false, ad, span.periodId(), Times.UNSET);
  }
}
