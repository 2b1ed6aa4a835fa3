package dev.kinora.streaming.internal.manifestless;

import dev.kinora.data.DataStream;
import dev.kinora.streaming.internal.model.Delivery;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.LiveIndexSource;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.streaming.internal.model.StoredStream;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The numbered segments of one format. Any thread may use it. */
abstract sealed class TrackSegments implements LiveIndexSource
    permits MediaSegments, CaptionSegments {
  /** A search ends within a few segments of those that it fetched last. */
  private static final int MAX_STORED = 4;

  private static final Segment.Timing MEDIA_TIME = new Segment.Offset(0);

  /** What the tracks of a stream have in common. */
  record Shared(
      StreamProgress progress,
      FormatUrls urls,
      ManifestlessReader.Requests requests,
      LiveContext live) {}

  final ListedTrack track;
  final StreamProgress progress;
  final LiveContext live;

  private final FormatUrls urls;
  private final ManifestlessReader.Requests requests;
  private final Map<Long, StoredStream> stored = new LinkedHashMap<>();

  TrackSegments(ListedTrack track, Shared shared) {
    this.track = track;
    progress = shared.progress;
    urls = shared.urls;
    requests = shared.requests;
    live = shared.live;
  }

  /** Returns the number of the segment to start from for a time. */
  abstract long locate(long timeUs, Fetcher fetcher) throws IOException;

  /** Opens a segment that is not stored, or returns null if it holds nothing. */
  abstract @Nullable DataStream open(long number, Delivery.Opener opener, Fetcher fetcher)
      throws IOException;

  abstract SegmentTimes times();

  /** Returns the lowest number that may be there. */
  abstract long first();

  /** Returns the highest number that may be there. */
  abstract long head();

  /** Learns from the headers of a reply. */
  abstract void note(Reply reply);

  /** Learns from the times that a segment turned out to cover. */
  abstract void note(long number, Span span);

  @Override
  public SegmentIndex load(Fetcher fetcher) throws IOException {
    // Read first, since the head stays where it is once the stream has ended.
    boolean growing = !progress.hasEnded();
    return new Index(times(), first(), head() + 1, growing);
  }

  final URI url() {
    return urls.of(track);
  }

  /** Returns a reply to a request for the newest segment, of which only the headers are read. */
  final Reply askForHead(Fetcher fetcher) throws IOException {
    Reply reply = request("headm=0", fetcher);
    reply.close();
    return reply;
  }

  final Reply request(String parameter, Fetcher fetcher) throws IOException {
    return request(
        parameter, requests.opener(track.format().type, fetcher.cancellation()), fetcher);
  }

  final Reply request(String parameter, Delivery.Opener opener, Fetcher fetcher)
      throws IOException {
    Reply reply = urls.request(track, parameter, opener, fetcher.cancellation());
    note(reply);
    return reply;
  }

  /** Keeps a segment's bytes until it is played. */
  final synchronized void store(long number, StoredStream segment) {
    stored.put(number, segment);
    if (stored.size() > MAX_STORED) {
      stored.remove(stored.keySet().iterator().next());
    }
  }

  private synchronized @Nullable DataStream takeStored(long number) {
    return stored.remove(number);
  }

  private final class Index implements SegmentIndex {
    private final SegmentTimes times;
    private final long first;
    private final long end;
    private final boolean growing;

    Index(SegmentTimes times, long first, long end, boolean growing) {
      this.times = times;
      this.first = first;
      this.end = end;
      this.growing = growing;
    }

    @Override
    public long firstNumber() {
      return first;
    }

    @Override
    public long endNumber() {
      return end;
    }

    @Override
    public boolean isGrowing() {
      return growing;
    }

    @Override
    public Segment get(long number) {
      long startUs = times.startUs(number);
      return new Segment(
          startUs,
          Math.max(1, times.endUs(number) - startUs),
          Resource.of(FormatUrls.with(url(), "sq=" + number)),
          null,
          null,
          MEDIA_TIME,
          new Numbered(number));
    }

    @Override
    public long numberAt(long timeUs) {
      return times.numberAt(timeUs, first, end - 1);
    }

    @Override
    public long locate(long timeUs, Fetcher fetcher) throws IOException {
      return Math.min(TrackSegments.this.locate(timeUs, fetcher), end - 1);
    }
  }

  private final class Numbered implements Delivery {
    private final long number;

    Numbered(long number) {
      this.number = number;
    }

    @Override
    public boolean isPaced() {
      return false;
    }

    @Override
    public @Nullable DataStream open(int piece, Opener opener, Fetcher fetcher) throws IOException {
      if (piece > 0) {
        return null;
      }
      DataStream known = takeStored(number);
      return known != null ? known : TrackSegments.this.open(number, opener, fetcher);
    }

    @Override
    public void loaded(long startUs, long endUs) {
      note(number, new Span(startUs, endUs));
    }
  }
}
