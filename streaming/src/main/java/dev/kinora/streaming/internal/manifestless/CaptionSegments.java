package dev.kinora.streaming.internal.manifestless;

import dev.kinora.data.DataStream;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.model.StoredStream;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The segments of a format of captions. None is asked for until the head has reached it, and no
 * reply has a say in how the media is loaded.
 */
final class CaptionSegments extends TrackSegments {
  /** How long a loader of audio or video may take to begin its search after a seek. */
  private static final long MEDIA_START_US = 1_000_000;

  private final MediaSegments media;
  private final CaptionTimes times;
  private volatile boolean joined;

  /** Takes the media to search when no loader does. */
  CaptionSegments(ListedTrack track, Shared shared, MediaSegments media) {
    super(track, shared);
    this.media = media;
    times = new CaptionTimes(progress.targetUs, progress.timetable::shared);
  }

  @Override
  public SegmentIndex load(Fetcher fetcher) throws IOException {
    if (!joined) {
      try (Reply reply = request(ManifestlessReader.NEAR_HEAD, fetcher)) {
        if (reply.number().isPresent()
            && (reply.body() != null || isEmpty(reply, reply.number().getAsLong()))) {
          store(
              reply.number().getAsLong(),
              new StoredStream(
                  reply.uri(), reply.body() == null ? new byte[0] : reply.bytes(fetcher.limits())));
        }
      }
      joined = true;
    }
    return super.load(fetcher);
  }

  @Override
  SegmentTimes times() {
    return times.times();
  }

  @Override
  long first() {
    return times.followsMedia() ? progress.first() : 0;
  }

  @Override
  long head() {
    return times.head(progress.head());
  }

  @Override
  void note(Reply reply) {
    // Only the first request is sure to be for a segment near the head.
    OptionalLong stated = joined || reply.head().isPresent() ? reply.head() : reply.number();
    stated.ifPresent(head -> times.noteHead(head, progress.head()));
  }

  @Override
  void note(long number, Span span) {
    times.noteCues(number, span);
  }

  @Override
  public void awaitMore(SegmentIndex known, Fetcher fetcher) throws IOException {
    live.await(
        () -> head() >= known.endNumber() || progress.hasEnded(),
        Clock.NEVER,
        fetcher.cancellation());
  }

  @Override
  long locate(long timeUs, Fetcher fetcher) throws IOException {
    Timetable timetable = progress.timetable;
    BooleanSupplier isPlaced =
        () -> {
          long number = numberAt(timeUs);
          return !times.followsMedia() || times().hasSeenAny(number - 1, number + 1);
        };
    if (!live.await(isPlaced, live.clock.nowUs() + MEDIA_START_US, fetcher.cancellation())) {
      live.await(
          () -> isPlaced.getAsBoolean() || !timetable.isSearching(),
          Clock.NEVER,
          fetcher.cancellation());
    }
    return isPlaced.getAsBoolean() ? numberAt(timeUs) : media.locate(timeUs, fetcher);
  }

  @Override
  @Nullable DataStream open(long number, Delivery.Opener opener, Fetcher fetcher)
      throws IOException {
    Reply reply = request("sq=" + number, opener, fetcher);
    if (reply.brings(number)) {
      return reply.body();
    }
    reply.close();
    if (isEmpty(reply, number)) {
      return null;
    }
    throw reply.absence();
  }

  private long numberAt(long timeUs) {
    return times().numberAt(timeUs, first(), head());
  }

  /**
   * No bytes mean "not there yet", unless the reply itself shows that the segment has been made.
   */
  private static boolean isEmpty(Reply reply, long number) {
    long head = reply.head().orElse(-1);
    return reply.status() == 200
        && reply.body() == null
        && (head > number + 1 || (head >= number && reply.number().orElse(-1) == number));
  }
}
