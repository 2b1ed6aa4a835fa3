package dev.kinora.streaming.internal.live;

import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of a live manifest that lists all its renditions, as those of DASH and
 * SmoothStreaming do.
 *
 * @param startUs the time before which it offers nothing
 * @param depthUs how long media stays on offer, or {@link Times#UNSET} for as long as it is listed
 * @param endUs where the stream is known to end, or {@link Times#UNSET}
 * @param isComplete whether all its segments exist, whatever the time
 * @param epochOffsetUs time zero in microseconds since the Unix epoch, or {@link Times#UNSET}
 * @param updateUs how soon it wants to be loaded again, or {@link Times#UNSET}
 */
public record Edition(
    Presentation presentation,
    Map<Key, Listing> listings,
    long startUs,
    long depthUs,
    long endUs,
    boolean isComplete,
    long epochOffsetUs,
    Latency latency,
    long updateUs) {

  /**
   * Names a location in every version.
   *
   * @param leads whether it has sound or pictures, which unlike text have no holes
   */
  public record Key(String period, String rendition, int location, boolean leads) {}

  /** Returns the listings of sound and pictures, or all if there are none. */
  Stream<Listing> leading() {
    boolean any = listings.keySet().stream().anyMatch(Key::leads);
    return listings.entrySet().stream()
        .filter(entry -> entry.getKey().location == 0 && (entry.getKey().leads || !any))
        .map(Map.Entry::getValue);
  }

  /** Returns the leading listings that only a later version can add to. */
  Stream<Listing> unfinished() {
    return leading().filter(listing -> listing.growth() == Listing.Growth.LISTED);
  }

  /**
   * Returns a test of whether a listing lacks a whole segment that another has. FFmpeg lists the
   * segments of its first video stream on time, and those of the others only with the next.
   */
  Predicate<Listing> trailing() {
    Map<Long, Long> endsUs =
        unfinished().collect(Collectors.toMap(Listing::periodStartUs, Listing::endUs, Math::max));
    return listing ->
        !listing.isEmpty()
            && endsUs.getOrDefault(listing.periodStartUs(), Long.MIN_VALUE)
                >= listing.endUs() + listing.stepUs(Times.MAX_US);
  }

  /** Returns whether its timelines end much too long before an edge for that to be right. */
  public boolean isOverdue(long edgeUs) {
    return unfinished().anyMatch(listing -> !listing.isEmpty())
        && unfinished()
            .allMatch(listing -> edgeUs > listing.nextListedUs() + listing.stepUs(edgeUs));
  }

  /**
   * Tells an estimate of the edge what is new since an earlier version, and returns whether
   * anything is.
   */
  public boolean sight(EdgeEstimate estimate, @Nullable Edition previous, long nowUs) {
    long listedUs = listedUs();
    boolean isNew = listedUs > (previous == null ? Times.UNSET : previous.listedUs());
    if (isNew) {
      estimate.note(
          listedUs, nowUs, leading().mapToLong(each -> each.stepUs(listedUs)).max().orElse(0));
    }
    return isNew;
  }

  /** Returns the listings of a period that has turned out to end at a time. */
  public Map<Key, Listing> closedListings(String period, long periodEndUs) {
    return listings.entrySet().stream()
        .filter(entry -> entry.getKey().period.equals(period))
        .collect(
            Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().closedAt(periodEndUs)));
  }

  /** Returns how far its timelines have come, or {@link Times#UNSET}. */
  public long listedUs() {
    return (isComplete ? leading() : unfinished())
        .filter(listing -> !listing.isEmpty())
        .mapToLong(Listing::endUs)
        .max()
        .orElse(Times.UNSET);
  }

  boolean hasEnded(long edgeUs) {
    return isComplete || (endUs != Times.UNSET && edgeUs >= endUs && unfinished().count() == 0);
  }

  /** Returns the end of what can be fetched. */
  long windowEndUs(long edgeUs) {
    long reachedUs = isComplete ? Times.MAX_US : edgeUs;
    long lastUs = startUs;
    for (Listing listing : leading().toList()) {
      Listing available = listing.with(listing.availableAt(reachedUs));
      lastUs = available.isEmpty() ? lastUs : Math.max(lastUs, available.endUs());
    }
    Set<String> listed =
        listings.keySet().stream().filter(Key::leads).map(Key::period).collect(Collectors.toSet());
    // A period whose files have an index of their own has no listing.
    for (Presentation.Period period : presentation.periods()) {
      if (period.startUs() <= reachedUs && !listed.contains(period.id())) {
        lastUs = Math.max(lastUs, period.startUs() + Math.max(0, period.durationUs()));
      }
    }
    return Math.max(
        startUs, Math.min(lastUs, endUs == Times.UNSET ? reachedUs : Math.min(endUs, reachedUs)));
  }
}
