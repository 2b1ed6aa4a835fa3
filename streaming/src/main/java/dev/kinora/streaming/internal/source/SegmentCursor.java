package dev.kinora.streaming.internal.source;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the segment that a job means. In a live stream it waits until there is one. A loader's
 * thread uses it.
 */
final class SegmentCursor {
  /** Renditions that are cut at the same places still round the times of those differently. */
  static final long ALIGNMENT_US = 100_000;

  /** Less drift than this is the difference between the first picture and the first sound. */
  private static final long MIN_DRIFT_US = 200_000;

  /**
   * A segment, or the end if the number is the index's end.
   *
   * @param follows whether it comes straight after the one that was loaded last
   */
  record Place(SegmentIndex index, long number, boolean follows) {}

  private final PeriodScope scope;
  private final Session session;
  private Rendition.@Nullable Location location;
  private long shiftUs;

  SegmentCursor(PeriodScope scope) {
    this.scope = scope;
    session = scope.session;
  }

  /** Returns the newest index of a job's location. */
  @SuppressWarnings("ReferenceEquality") // Comparing by value would compare whole indices.
  ShiftedIndex index(Job job) throws IOException {
    if (job.location() != location) {
      location = job.location();
      shiftUs = session.driftUs();
    }
    return new ShiftedIndex(
        session.index(job.location(), session.fetcher(job.cancellation())), shiftUs);
  }

  Place find(Job job) throws IOException {
    Fetcher fetcher = session.fetcher(job.cancellation());
    while (true) {
      ShiftedIndex index = index(job);
      boolean follows = job.continues() && job.cursor().number() >= index.firstNumber();
      if (!follows) {
        checkIsInWindow(job.cursor(), index);
      }
      long number = follows ? job.cursor().number() : numberFor(job.cursor(), index, fetcher);
      if (!(job.location().index() instanceof LiveIndexSource source)) {
        return new Place(index, number, follows);
      } else if (number < index.endNumber() || !index.isGrowing()) {
        // Looking for the segment may have taught the index where it lies.
        ShiftedIndex newest = follows ? index : index(job);
        return new Place(number >= newest.firstNumber() ? newest : index, number, follows);
      }
      source.awaitMore(index.original(), fetcher);
    }
  }

  /**
   * Takes how far a live segment's media was from where the index put it, and returns whether later
   * indices are moved by that.
   *
   * @param leads whether this feed's timestamps place those of the others
   */
  boolean absorb(long driftUs, boolean leads) {
    boolean moves = session.isLive() && Math.abs(driftUs) >= MIN_DRIFT_US;
    shiftUs += moves ? driftUs : 0;
    if (leads) {
      session.setDriftUs(shiftUs);
    }
    return moves;
  }

  /**
   * Someone who seeks to the window's start is a little behind it by the time that loading begins.
   */
  private void checkIsInWindow(Job.Cursor cursor, SegmentIndex index) throws LoadException {
    long startUs = scope.windowStartUs();
    long slackUs = ALIGNMENT_US;
    if (index.firstNumber() < index.endNumber()) {
      Segment first = index.get(index.firstNumber());
      if (session.isLive()) {
        // After an outage the index can be newer than the window that the player was given.
        startUs += Math.max(0, index.get(index.endNumber() - 1).endUs() - scope.windowEndUs());
      }
      startUs = Math.min(startUs, first.startUs());
      if (cursor.seekUs() != Times.UNSET) {
        slackUs += 2 * first.durationUs();
      } else if (session.isLive()) {
        startUs = Math.max(startUs, first.startUs() - first.durationUs());
      }
    }
    // The run-up to a seek may lie before the stream's start.
    if (Math.max(cursor.timeUs(), cursor.seekUs()) + slackUs < startUs) {
      throw behindWindow(session);
    }
  }

  static LoadException behindWindow(Session session) {
    return new LoadException(
        ErrorCode.BEHIND_LIVE_WINDOW, session.uri(), "playback has fallen behind the live window");
  }

  private long numberFor(Job.Cursor cursor, SegmentIndex index, Fetcher fetcher)
      throws IOException {
    if (index.firstNumber() == index.endNumber()) {
      return index.endNumber();
    } else if (cursor.seekUs() != Times.UNSET) {
      // The run-up of sound does without what has left a live window.
      long timeUs = Math.max(cursor.timeUs(), Math.min(cursor.seekUs(), scope.windowStartUs()));
      long located = index.locate(timeUs, fetcher);
      return isOutOfDate(index, located) ? index.endNumber() : located;
    }
    long number = index.numberAt(cursor.timeUs());
    Segment segment = index.get(number);
    // Passing over too much is noticed at the next keyframe, but after the last segment none comes.
    long toleranceUs =
        number + 1 == index.endNumber() && !index.isGrowing()
            ? 0
            : Math.min(ALIGNMENT_US, segment.durationUs() / 2);
    return segment.endUs() <= cursor.timeUs() + toleranceUs ? number + 1 : number;
  }

  /**
   * After an outage or a restart, one playlist can bring the window long before another is
   * reloaded.
   */
  private boolean isOutOfDate(SegmentIndex index, long number) {
    return index.isGrowing()
        && number + 1 == index.endNumber()
        && index.get(number).endUs() <= scope.windowStartUs();
  }
}
