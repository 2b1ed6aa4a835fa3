package dev.kinora.streaming.internal.manifestless;

import dev.kinora.TrackType;
import dev.kinora.data.DataStream;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The segments of a format of captions. A bare one does not say when it starts, and an empty one
 * says nothing, so they are found by the times of the media. None is asked for until the head has
 * reached it.
 */
final class CaptionSegments extends TrackSegments {
  /** How long a loader of audio or video may take to begin its search after a seek. */
  private static final long MEDIA_START_US = 1_000_000;

  private final MediaSegments media;
  private volatile boolean joined;

  /** Takes the media to search when no loader does. */
  CaptionSegments(ListedTrack track, Shared shared, MediaSegments media) {
    super(track, shared);
    this.media = media;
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
  public void awaitMore(SegmentIndex known, Fetcher fetcher) throws IOException {
    live.await(
        () -> progress.head() >= known.endNumber() || progress.hasEnded(),
        Clock.NEVER,
        fetcher.cancellation());
  }

  @Override
  long locate(long timeUs, Fetcher fetcher) throws IOException {
    Timetable timetable = progress.timetable;
    BooleanSupplier isPlaced =
        () -> {
          long number = numberAt(timeUs);
          return !timetable.shares(TrackType.TEXT) || times().hasSeenAny(number - 1, number + 1);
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
    return times().numberAt(timeUs, progress.first(), progress.head());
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
