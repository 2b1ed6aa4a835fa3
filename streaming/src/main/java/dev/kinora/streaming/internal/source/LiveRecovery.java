package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.time.Times;
import java.util.Set;

/**
 * Decides what a live feed does about a failure. On demand, what every source has refused is lost.
 * Live, it is more often late, or the network is away for a moment; and if it is lost, the show
 * goes on.
 */
final class LiveRecovery {
  static final long PAUSE_US = 250_000;

  private static final long MIN_LATENESS_US = 2_000_000;
  private static final long MAX_PAUSE_US = 1_000_000;

  /** One cache of many may lack a segment, so it is asked for this often more before it is lost. */
  private static final int DOUBTS = 3;

  /** What to do once every rendition has failed. */
  enum Resort {
    TRY_AGAIN,
    SKIP_SEGMENT,
    GIVE_UP
  }

  /** When the trouble began, or {@link Times#UNSET} while there is none. */
  private long sinceUs = Times.UNSET;

  private boolean blamed;

  /** How often every rendition has been tried, and a segment found missing. */
  private int misses;

  /** Whether a server has refused a segment that was still in the window. */
  private boolean refused;

  /** Notes a failure, and returns whether it is the first since all was well. */
  boolean begin(long nowUs) {
    boolean first = sinceUs == Times.UNSET;
    sinceUs = first ? nowUs : sinceUs;
    return first;
  }

  void end() {
    sinceUs = Times.UNSET;
    blamed = false;
    misses = 0;
    refused = false;
  }

  /**
   * Returns true once for each spell of trouble, so that a rendition's failure is reported once.
   */
  boolean takeFirstBlame() {
    boolean first = !blamed;
    blamed = true;
    return first;
  }

  /**
   * Returns whether a segment has failed because the window has moved past it. Against an outage,
   * or a refusal that began earlier, a jump would not help, and would hide the cause.
   */
  boolean hasLeftWindow(JobSlot.Failed failed, long windowStartUs) {
    Segment segment = failed.segment();
    LoadException failure = failed.failure();
    if (segment == null
        || failure.errorCode == ErrorCode.IO
        || (failure instanceof HttpStatusException http && http.statusCode >= 500)) {
      return false;
    }
    boolean isBehind = segment.endUs() <= windowStartUs;
    refused |= !isBehind;
    return isBehind && (isAbsent(failure) || !refused);
  }

  /**
   * Returns whether the rendition is not to blame, so that it is asked again.
   *
   * @param hasOtherHost whether the same rendition can be had elsewhere
   */
  boolean excuses(JobSlot.Failed failed, boolean hasOtherHost, long windowEndUs, long nowUs) {
    Segment segment = failed.segment();
    if (segment == null
        && failed.job().location().index() instanceof LiveIndexSource source
        && source.failsWithOthers()) {
      return !isOutOfPatience(nowUs);
    } else if (failed.failure().errorCode == ErrorCode.IO) {
      return !hasOtherHost && !isOutOfPatience(nowUs);
    }
    return segment != null
        && isAbsent(failed.failure())
        && isNewest(segment, windowEndUs)
        && nowUs - sinceUs < Math.max(MIN_LATENESS_US, segment.durationUs());
  }

  Resort lastResort(JobSlot.Failed failed, long windowEndUs, long nowUs) {
    ErrorCode code = failed.failure().errorCode;
    Segment segment = failed.segment();
    if (isOutOfPatience(nowUs)
        || !(code == ErrorCode.IO
            || code == ErrorCode.HTTP_STATUS
            || code == ErrorCode.STUCK
            || code == ErrorCode.PARSING)) {
      return Resort.GIVE_UP;
    }
    boolean lost = (isAbsent(failed.failure()) || code == ErrorCode.PARSING) && ++misses > DOUBTS;
    return segment != null && lost && !isNewest(segment, windowEndUs)
        ? Resort.SKIP_SEGMENT
        : Resort.TRY_AGAIN;
  }

  /** Names the likely cause of a failure that is final, where the failure itself would mislead. */
  static LoadException explain(LoadException failure, Session session) {
    return isAbsent(failure) && requireNonNull(session.liveStream()).trustsLocalClock()
        ? new LoadException(
            failure.errorCode,
            session.uri(),
            "the live segments that should exist by now are missing; the server does not tell the time, so check this computer's clock",
            failure)
        : failure;
  }

  /** Returns how long to wait before asking again. */
  long pauseUs(long nowUs) {
    return Math.min(MAX_PAUSE_US, PAUSE_US + (nowUs - sinceUs) / 16);
  }

  private boolean isOutOfPatience(long nowUs) {
    return nowUs - sinceUs > LiveContext.PATIENCE_US;
  }

  private static boolean isNewest(Segment segment, long windowEndUs) {
    return segment.endUs() + 2 * segment.durationUs() > windowEndUs;
  }

  /** SmoothStreaming servers answer 412 for a fragment that is not there yet. */
  private static boolean isAbsent(LoadException failure) {
    return failure instanceof HttpStatusException http
        && Set.of(404, 410, 412, 416).contains(http.statusCode);
  }
}
