package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.time.Times;
import java.util.List;

/**
 * Ads that interrupt an item at one time.
 *
 * @param id tells the break from the item's others, when their list is given again
 * @param timeUs where in the content it comes, or {@link #POST_ROLL_US}
 * @param resumeOffsetUs how much content the break replaces; usually none
 */
public record AdBreak(String id, long timeUs, long resumeOffsetUs, List<Ad> ads) {
  /** The time of a break that follows the content, however long that turns out to be. */
  public static final long POST_ROLL_US = Long.MAX_VALUE;

  public AdBreak {
    checkArgument(resumeOffsetUs >= 0, "The resume offset must not be negative", resumeOffsetUs);
    ads = List.copyOf(ads);
  }

  /** Returns a break before the content. */
  public static AdBreak preRoll(Ad... ads) {
    return midRoll(0, ads);
  }

  /** Returns a break at a position in the content. */
  public static AdBreak midRoll(long positionMs, Ad... ads) {
    checkArgument(positionMs >= 0, "The position must not be negative", positionMs);
    return new AdBreak(Long.toString(positionMs), Times.msToUs(positionMs), 0, List.of(ads));
  }

  /** Returns a break after the content. */
  public static AdBreak postRoll(Ad... ads) {
    return new AdBreak("end", POST_ROLL_US, 0, List.of(ads));
  }

  /** Returns whether any of its ads is still to be played. */
  public boolean hasPendingAds() {
    return ads.stream().anyMatch(ad -> ad.state() == Ad.State.PENDING);
  }

  /** Returns this break at a later or earlier time. A post-roll stays one. */
  public AdBreak shiftedBy(long offsetUs) {
    return timeUs == POST_ROLL_US ? this : new AdBreak(id, timeUs + offsetUs, resumeOffsetUs, ads);
  }
}
