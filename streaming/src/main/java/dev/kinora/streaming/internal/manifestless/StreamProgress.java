package dev.kinora.streaming.internal.manifestless;

import static java.util.Objects.requireNonNull;

import dev.kinora.LiveEdge;
import dev.kinora.TrackType;
import dev.kinora.data.LoadException;
import dev.kinora.metadata.EventMessage;
import dev.kinora.streaming.internal.live.EdgeEstimate;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.LiveStream;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What the replies have told of a stream as a whole: its head, its window and its time of day. Any
 * thread may use it.
 */
final class StreamProgress implements LiveStream {
  private static final long STATE_LIFE_US = 1_000_000;

  final long targetUs;
  final Timetable timetable;

  private final FormatUrls urls;
  private final LiveContext live;
  private final EdgeEstimate edge = new EdgeEstimate();
  private @Nullable Presentation presentation;
  private @Nullable State state;
  private long stateAtUs;
  private @Nullable LoadException failure;
  private long first;
  private long head = -1;
  private long movedAtUs;
  private long heardAtUs;
  private long headTimeUs = Times.UNSET;

  /**
   * The media's time less that of the head in the headers, where they count from different origins.
   */
  private long skewUs;

  private long endUs = Long.MIN_VALUE;
  private long dvrUs = Times.UNSET;
  private long epochOffsetUs = Times.UNSET;
  private boolean ended;

  StreamProgress(long targetUs, Timetable timetable, FormatUrls urls, LiveContext live) {
    this.targetUs = targetUs;
    this.timetable = timetable;
    this.urls = urls;
    this.live = live;
  }

  /** Starts from the first reply, whose segment is in the timetable. */
  synchronized void begin(Presentation described, Reply reply, long number, SegmentNotes notes) {
    presentation = described;
    head = Math.max(number, reply.head().orElse(number));
    movedAtUs = live.clock.nowUs();
    heardAtUs = movedAtUs;
    SegmentTimes times = timetable.shared();
    reply
        .headTimeMs()
        .ifPresent(
            timeMs -> {
              long differenceUs = times.startUs(head) - Times.msToUs(timeMs);
              skewUs =
                  Math.abs(differenceUs) > (3 + (double) (head - number) / 2) * targetUs
                      ? differenceUs
                      : 0;
            });
    note(notes);
    hear(reply);
    advance();
    long byClockUs = live.serverClock.nowUs() - (live.clock.nowUs() - edge.originUs());
    OptionalLong ingestedUs = notes.ingestionWalltimeUs();
    epochOffsetUs =
        ingestedUs.isPresent() ? ingestedUs.getAsLong() - times.startUs(number) : byClockUs;
  }

  /** Takes the headers of a reply. Those from a cache are old, so the head only ever moves on. */
  void note(Reply reply) {
    if (hear(reply)) {
      live.announce();
    }
  }

  synchronized void note(SegmentNotes notes) {
    notes.maxDvrDurationUs().ifPresent(statedUs -> dvrUs = statedUs > 0 ? statedUs : dvrUs);
  }

  /** Notes that a segment has come, which moves the head even if the reply did not. */
  synchronized void noteServed(long number) {
    if (number > head && !ended) {
      head = number;
      movedAtUs = live.clock.nowUs();
    }
  }

  void noteSpan(TrackType type, long number, Span span) {
    timetable.note(type, number, span);
    advance();
    live.announce();
  }

  /**
   * Notes that the server no longer has a segment, nor any before it. It will keep no more than
   * now.
   */
  synchronized void noteGone(long number) {
    first = Math.max(first, Math.min(number + 1, head));
    if (dvrUs == Times.UNSET) {
      dvrUs = Math.max(targetUs, endUs - timetable.shared().startUs(first));
    }
    state = null;
  }

  /** Ends the stream, or with a cause fails it. */
  void end(@Nullable LoadException cause) {
    synchronized (this) {
      failure = cause;
      ended = cause == null;
      state = null;
    }
    live.announce();
  }

  synchronized long first() {
    return first;
  }

  synchronized long head() {
    return head;
  }

  synchronized boolean hasEnded() {
    return ended;
  }

  /** Returns when the head last moved, on the player's clock. */
  synchronized long movedAtUs() {
    return movedAtUs;
  }

  /** Returns when a reply last named the head, on the player's clock. */
  synchronized long heardAtUs() {
    return heardAtUs;
  }

  /**
   * Returns when to ask for the segment after the head: a little early, to keep close to the edge.
   */
  synchronized long nextDueUs() {
    return Math.min(edge.originUs() + endUs, movedAtUs) + targetUs * 9 / 10;
  }

  @Override
  public void noteEvent(EventMessage event, long timeUs) {
    note(SegmentNotes.in(List.of(event)));
  }

  @Override
  public synchronized State state() throws IOException {
    urls.checkNotExpired();
    if (failure != null) {
      throw failure;
    }
    long nowUs = live.clock.nowUs();
    if (state == null || nowUs - stateAtUs >= STATE_LIFE_US) {
      State newest = describe();
      state = newest.equals(state) ? state : newest;
      stateAtUs = nowUs;
    }
    return requireNonNull(state);
  }

  private State describe() {
    SegmentTimes times = timetable.shared();
    long lastUs = ended && times.hasSeen(head) ? times.endUs(head) : endUs;
    long startUs = first == 0 ? times.originUs() : times.startUs(first);
    if (dvrUs != Times.UNSET) {
      startUs = Math.max(startUs, lastUs - dvrUs);
    }
    long leastUs = targetUs * 3 / 2;
    return new State(
        requireNonNull(presentation),
        Math.min(startUs, lastUs),
        lastUs,
        epochOffsetUs,
        ended
            ? null
            : new LiveEdge(
                edge.originUs(), 3 * targetUs, leastUs, Times.UNSET, MIN_SPEED, MAX_SPEED),
        leastUs);
  }

  /** Returns whether the head has moved. */
  private synchronized boolean hear(Reply reply) {
    long stated = reply.head().orElse(reply.body() == null ? -1 : reply.number().orElse(-1));
    long nowUs = live.clock.nowUs();
    heardAtUs = reply.head().isPresent() ? nowUs : heardAtUs;
    boolean moves = stated > head && !ended;
    if (moves || (stated == head && headTimeUs == Times.UNSET)) {
      head = stated;
      movedAtUs = nowUs;
      reply.walltimeMs().ifPresent(timeMs -> live.serverClock.set(Times.msToUs(timeMs), nowUs));
      reply
          .headTimeMs()
          .ifPresent(
              timeMs -> {
                headTimeUs = Times.msToUs(timeMs) + skewUs;
                timetable.noteHead(head, headTimeUs - targetUs / 2);
              });
      advance();
    }
    return moves;
  }

  /**
   * Moves the window's end on. A server may give the start of its newest segment as the head's
   * time, or the end, so the segments that have been seen have their say too.
   */
  private synchronized void advance() {
    SegmentTimes times = timetable.shared();
    long seenUs =
        times.hasSeen(head) || headTimeUs == Times.UNSET ? times.endUs(head) : Long.MIN_VALUE;
    long newestUs = Math.max(headTimeUs, seenUs);
    if (newestUs > endUs && head >= 0) {
      endUs = newestUs;
      edge.note(endUs, movedAtUs, targetUs);
      state = null;
    }
  }
}
