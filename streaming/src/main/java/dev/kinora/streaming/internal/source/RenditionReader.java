package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.MediaMetadata;
import dev.kinora.containers.SegmentContainer;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.data.LoadException;
import dev.kinora.engine.internal.text.CueUpdate;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.RenditionGroup;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads the segments of one rendition in order, as its loader would, but on the caller's thread.
 */
public final class RenditionReader implements AutoCloseable {
  private static final int TS_PACKET_BYTES = 188;

  private final Session session;
  private final Presentation.Period period;
  private final Rendition rendition;
  private final Fetcher fetcher;
  private final SegmentParser parser;
  private final PeriodScope scope;
  private final TextSegmentReader text;

  /** Creates a reader for the first location of a rendition. */
  public RenditionReader(OpenStream stream, Presentation.Period period, Rendition rendition) {
    this.period = period;
    this.rendition = rendition;
    session = stream.session();
    fetcher = stream.fetcher();
    parser = new SegmentParser(session);
    // With no groups it starts no feeds, and only keeps the anchors.
    Presentation.Period bare =
        new Presentation.Period(
            period.id(), period.startUs(), period.durationUs(), List.of(), List.of(), false, null);
    scope =
        new PeriodScope(
            session, bare, () -> bare, period.durationUs(), new MediaMetadata.Builder().build());
    text = new TextSegmentReader(scope, rendition, fetcher.cancellation());
  }

  public SegmentIndex index() throws IOException {
    return session.index(rendition.locations().get(0), fetcher);
  }

  /** Loads a segment's initialization segment, if it has one. */
  public void fetchInit(Segment segment) throws IOException {
    if (segment.init() instanceof Segment.InitSegment init) {
      session.init(init, fetcher);
    }
  }

  /** Loads the key of a segment that is encrypted as a whole. */
  public void fetchKey(Segment segment) throws IOException {
    parser.fetchPrerequisites(segment, fetcher);
  }

  /** Passes on the samples of a segment, and throws if it turns out not to be whole. */
  public void readSamples(Segment segment, SegmentOutput output) throws IOException {
    URI uri = requireNonNull(segment.resource()).uri();
    try (Download download = Download.start(session, segment, Map.of(), fetcher.cancellation())) {
      SegmentInput input =
          new SegmentInput(uri, session.decrypted(download, segment.key(), uri, fetcher));
      boolean isTransport = SegmentContainer.of(input) == SegmentContainer.TRANSPORT_STREAM;
      if (input.isAtEnd()) {
        throw input.malformed("the segment is empty");
      } else if (SegmentContainer.of(input) == null && segment.key() != null) {
        throw input.error(ErrorCode.KEYS, "its key does not turn it into media");
      }
      parser.parse(
          rendition, segment, input, fetcher, output, () -> !fetcher.cancellation().isCancelled());
      fetcher.cancellation().throwIfCancelled();
      // The extractor passes over this, as a player should.
      if (isTransport && input.position() % TS_PACKET_BYTES != 0) {
        throw input.malformed("the segment is truncated, or has bytes between its packets");
      }
    }
  }

  /** Passes on the cues of a segment of subtitles, with the period's times. */
  public void readCues(long number, Segment segment, Consumer<CueUpdate> output)
      throws IOException {
    if (segment.timing() instanceof Segment.Sequence sequence) {
      anchor(sequence.number(), segment.startUs());
    }
    text.forgetWarnings();
    text.read(number, output, () -> true);
  }

  /** Returns whether the times of a segment's cues are known to be those of the period. */
  public boolean placesCues(Segment segment) {
    return !(segment.timing() instanceof Segment.Sequence sequence)
        || scope.anchors.offsetUs(sequence.number()) != null;
  }

  @Override
  public void close() {
    text.close();
  }

  private void anchor(long sequence, long nearUs) throws IOException {
    for (RenditionGroup group : period.groups()) {
      if (group.mux() != null && scope.anchors.offsetUs(sequence) == null) {
        Rendition leading = group.renditions().get(group.mux().first());
        EarlyDownloads downloads = new EarlyDownloads(session);
        try {
          SegmentIndex index = session.index(leading.locations().get(0), fetcher);
          scope.anchors.anchor(
              sequence, nearUs, session, leading, index, downloads, fetcher.cancellation());
        } catch (LoadException e) {
          // That is a fault of the other rendition.
          fetcher.cancellation().throwIfCancelled();
        } finally {
          downloads.dropAll();
        }
      }
    }
  }
}
