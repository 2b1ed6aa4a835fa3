package dev.kinora.streaming.internal.manifestless;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.model.StoredStream;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The segments of a format of audio or video. Its requests are what finds the head and the times.
 */
final class MediaSegments extends TrackSegments {
  /** One track's segment may come out later than another's. */
  private static final int NEAR_HEAD = 3;

  /**
   * So many missing in a row, well behind the head, have left a window of which nothing was said.
   */
  private static final int GONE_IN_A_ROW = 3;

  /** The reply that ended a wait, with its body unread, for the job that was waiting. */
  private record Arrival(long number, Reply reply, Cancellation job) {}

  private final AtomicReference<@Nullable Arrival> arrival = new AtomicReference<>();
  private long lastMissing = -1;
  private int missingInARow;

  MediaSegments(ListedTrack track, Shared shared) {
    super(track, shared);
  }

  /** Returns how long to wait before asking again for a segment that is not there yet. */
  static long backOffUs(long targetUs, int tries) {
    long firstUs = Math.max(40_000, targetUs / 8);
    return (long)
        Math.min((double) firstUs * Math.pow(1.5, tries), (double) Math.max(500_000, targetUs));
  }

  @Override
  SegmentTimes times() {
    return progress.timetable.of(track.format().type);
  }

  @Override
  long first() {
    return progress.first();
  }

  @Override
  long head() {
    return progress.head();
  }

  @Override
  void note(Reply reply) {
    progress.note(reply);
  }

  @Override
  void note(long number, Span span) {
    progress.noteSpan(track.format().type, number, span);
  }

  @Override
  public void awaitMore(SegmentIndex known, Fetcher fetcher) throws IOException {
    long number = known.endNumber();
    BooleanSupplier isOver = () -> progress.head() >= number || progress.hasEnded();
    long askAtUs = progress.nextDueUs();
    for (int tries = 0; !live.await(isOver, askAtUs, fetcher.cancellation()); tries++) {
      Reply reply = request("sq=" + number, fetcher);
      if (reply.brings(number)) {
        progress.noteServed(number);
        discard(arrival.getAndSet(new Arrival(number, reply, fetcher.cancellation())));
        return;
      }
      reply.close();
      // Without headers, a segment that is lost looks like one that is late.
      if (live.clock.nowUs() - progress.heardAtUs() > 2 * progress.targetUs) {
        askForHead(fetcher);
      }
      askAtUs = live.clock.nowUs() + backOffUs(progress.targetUs, tries);
    }
  }

  @Override
  long locate(long timeUs, Fetcher fetcher) throws IOException {
    SegmentSearch.Track probed =
        new SegmentSearch.Track() {
          @Override
          public SegmentTimes times() {
            return MediaSegments.this.times();
          }

          @Override
          public boolean probe(long number) throws IOException {
            return lookInto(number, fetcher);
          }
        };
    SegmentSearch search = new SegmentSearch(probed, timeUs, progress.first(), progress.head());
    progress.timetable.countSearch(1);
    try {
      long number = search.find();
      if (search.lastGone() >= 0 && number == search.lastGone() + 1) {
        progress.noteGone(search.lastGone());
        if (times().startUs(number) - timeUs > NEAR_HEAD * progress.targetUs) {
          throw behindWindow();
        }
      }
      return number;
    } finally {
      progress.timetable.countSearch(-1);
      live.announce();
    }
  }

  @Override
  @Nullable DataStream open(long number, Delivery.Opener opener, Fetcher fetcher)
      throws IOException {
    Arrival waiting = arrival.getAndSet(null);
    if (waiting != null && waiting.number == number && !waiting.job.isCancelled()) {
      return waiting.reply.body();
    }
    discard(waiting);
    long giveUpAtUs = live.clock.nowUs() + progress.targetUs;
    for (int tries = 0; ; tries++) {
      Reply reply = request("sq=" + number, opener, fetcher);
      if (reply.brings(number)) {
        return reply.body();
      }
      reply.close();
      boolean isNearHead = progress.head() - number <= NEAR_HEAD;
      if (isNearHead && progress.hasEnded()) {
        return null;
      } else if (!isNearHead && reply.status() != 200) {
        throw hasLeftWindow(number) ? behindWindow() : reply.absence();
      } else if (live.clock.nowUs() >= giveUpAtUs) {
        throw reply.absence();
      }
      live.sleepUntil(
          live.clock.nowUs() + backOffUs(progress.targetUs, tries), fetcher.cancellation());
    }
  }

  /** Fetches a segment for its times, keeps it for playing, and returns whether there was one. */
  private boolean lookInto(long number, Fetcher fetcher) throws IOException {
    try (Reply reply = request("sq=" + number, fetcher)) {
      if (!reply.brings(number)) {
        return false;
      }
      byte[] bytes = reply.bytes(fetcher.limits());
      SegmentFacts facts;
      try {
        facts = SegmentFacts.of(reply.uri(), bytes, track.format().type, fetcher.limits());
      } catch (LoadException damaged) {
        // Its neighbours serve a search as well, and the loader reports it if it is played.
        return false;
      }
      if (facts.span() != null) {
        store(number, new StoredStream(reply.uri(), bytes));
        progress.note(facts.notes());
        note(number, facts.span());
      }
      return facts.span() != null;
    }
  }

  private synchronized boolean hasLeftWindow(long missing) {
    missingInARow =
        missing == lastMissing ? missingInARow : missing == lastMissing + 1 ? missingInARow + 1 : 1;
    lastMissing = missing;
    return missingInARow >= GONE_IN_A_ROW;
  }

  private LoadException behindWindow() {
    return new LoadException(
        ErrorCode.BEHIND_LIVE_WINDOW, url(), "playback has fallen behind the live window");
  }

  private static void discard(@Nullable Arrival unused) throws IOException {
    if (unused != null) {
      unused.reply.close();
    }
  }
}
