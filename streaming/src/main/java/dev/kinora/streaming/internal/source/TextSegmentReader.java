package dev.kinora.streaming.internal.source;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentContainer;
import dev.kinora.containers.SegmentInput;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataStream;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.internal.text.CueUpdate;
import dev.kinora.engine.internal.text.SubtitleAccess;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TextEncoding;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.CueDecoders;
import dev.kinora.text.internal.Reading;
import dev.kinora.text.internal.SubtitleLimits;
import dev.kinora.text.internal.timedtext.TimedTextReader;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Loads the segments of a subtitle track, bare or in a container, and puts their cues on the
 * period's timeline.
 */
final class TextSegmentReader implements AutoCloseable {
  /**
   * How far outside its segment a cue may be said to lie before that reading of its times is
   * doubted.
   */
  private static final long MAX_STRAY_US = 20_000_000;

  private static final int SNIFF_BYTES = 4 << 10;

  private final PeriodScope scope;
  private final Session session;
  private final Rendition rendition;
  private final Cancellation cancellation;
  private final Fetcher fetcher;
  private final SegmentParser parser;
  private final SubtitleAccess access;
  private final SubtitleLimits limits;
  private final Set<String> warnings = new HashSet<>();
  private @Nullable CueDecoder decoder;
  private @Nullable Format decoded;
  private long nextNumber;

  /** Something that is tried at each of the track's locations until one serves it. */
  private interface Attempt<T> {
    T at(Rendition.Location location) throws IOException;
  }

  TextSegmentReader(PeriodScope scope, Rendition rendition, Cancellation cancellation) {
    this.scope = scope;
    session = scope.session;
    this.rendition = rendition;
    this.cancellation = cancellation;
    fetcher = session.fetcher(cancellation);
    parser = new SegmentParser(session);
    limits = SubtitleAccess.limitsOf(session.config.limits());
    access =
        new SubtitleAccess(
            session.context.dataSource(), session::specFor, session.config.limits(), cancellation);
  }

  SegmentIndex index() throws IOException {
    return anywhere(location -> session.placedIndex(location, fetcher));
  }

  /** Returns the newest index, once it knows where a time lies. */
  SegmentIndex indexAround(long timeUs) throws IOException {
    SegmentIndex index = index();
    if (index.firstNumber() == index.endNumber()) {
      return index;
    }
    index.locate(timeUs, fetcher);
    return index();
  }

  /**
   * Passes on what a segment does to the track's cues, as it arrives.
   *
   * @param isWanted is asked between the parts or chunks of a segment that is still being made
   * @return false if it was given up for that reason
   */
  boolean read(long number, Consumer<CueUpdate> output, BooleanSupplier isWanted)
      throws IOException {
    if (number != nextNumber) {
      close();
    }
    nextNumber = number + 1;
    return anywhere(
        location -> {
          Segment segment = session.placedIndex(location, fetcher).get(number);
          if (segment.resource() != null) {
            LongSummaryStatistics timesUs = new LongSummaryStatistics();
            Consumer<CueUpdate> timed =
                update -> {
                  update.forEachTime(timesUs);
                  output.accept(update);
                };
            if (!read(segment, timed, isWanted)) {
              return false;
            }
            if (segment.delivery() != null && timesUs.getMin() < timesUs.getMax()) {
              segment.delivery().loaded(timesUs.getMin(), timesUs.getMax());
            }
          }
          return true;
        });
  }

  /** Lets a warning that has been given be given again. */
  void forgetWarnings() {
    warnings.clear();
  }

  @Override
  public void close() {
    parser.reset();
    if (decoder != null) {
      decoder.close();
      decoder = null;
    }
  }

  private <T> T anywhere(Attempt<T> attempt) throws IOException {
    IOException first = null;
    for (Rendition.Location location : session.failover.locations(rendition)) {
      try {
        return attempt.at(location);
      } catch (IOException e) {
        cancellation.throwIfCancelled();
        first = first == null ? e : first;
      }
    }
    throw requireNonNull(first);
  }

  private boolean read(Segment segment, Consumer<CueUpdate> output, BooleanSupplier isWanted)
      throws IOException {
    boolean isFirst = true;
    Pieces pieces = new Pieces(session, segment, Map.of("ot", "tt"), cancellation);
    for (DataStream piece = pieces.next(); piece != null; piece = pieces.next()) {
      try (DataStream stream = piece) {
        if (!isFirst && !isWanted.getAsBoolean()) {
          return false;
        }
        isFirst = false;
        URI uri = stream.uri();
        SegmentInput input =
            new SegmentInput(uri, session.decrypted(stream::read, segment.key(), uri, fetcher));
        SegmentContainer container = SegmentContainer.of(input);
        if (container == SegmentContainer.MP4 || container == SegmentContainer.WEBM) {
          if (!readSamples(segment, input, uri, output, isWanted)) {
            close();
            return false;
          }
        } else {
          readDocument(segment, input, uri, output);
        }
      }
    }
    return true;
  }

  private boolean readSamples(
      Segment segment,
      SegmentInput input,
      URI uri,
      Consumer<CueUpdate> output,
      BooleanSupplier isWanted)
      throws IOException {
    AtomicBoolean goesOn = new AtomicBoolean(true);
    long offsetUs = offsetUs(segment);
    parser.parse(
        rendition,
        segment,
        input,
        fetcher,
        (ordinal, format, info, data) -> {
          if (format.type == TrackType.TEXT && ordinal == 0) {
            // SmoothStreaming's documents count from their fragment's start.
            long zeroUs = segment.timing() instanceof Segment.FromManifest ? info.timeUs() : 0;
            SampleInfo own =
                new SampleInfo(
                    info.timeUs() - zeroUs, info.timeUs() - zeroUs, info.durationUs(), true, null);
            CueUpdate update = new CueUpdate(decoderFor(format, uri), own, data);
            update.warnings.forEach(reason -> warn(uri, reason));
            output.accept(update.shiftedBy(zeroUs - offsetUs));
          }
        },
        () -> {
          goesOn.set(!segment.isPaced() || isWanted.getAsBoolean());
          return goesOn.get();
        });
    return goesOn.get();
  }

  private void readDocument(
      Segment segment, SegmentInput input, URI uri, Consumer<CueUpdate> output) throws IOException {
    // One byte more than is allowed, if there is one, so that the excess shows.
    ByteBuffer all = input.peek(limits.maxTextBytes() + 1);
    byte[] bytes = new byte[all.remaining()];
    all.get(bytes);
    if (bytes.length < 16 && TextEncoding.decode(bytes).isBlank()) {
      return;
    }
    if (TimedTextReader.recognises(
        TextEncoding.decode(Arrays.copyOf(bytes, Math.min(bytes.length, SNIFF_BYTES))))) {
      readTimedText(bytes, uri, offsetUs(segment), output);
      return;
    }
    Subtitles subtitles = access.read(new SubtitleAccess.Document(uri, bytes), null);
    subtitles.warnings.forEach(reason -> warn(uri, reason));
    if (!subtitles.cues.isEmpty()) {
      long shiftUs =
          segment.timing() instanceof Segment.Sequence
              ? shiftInPlaylistUs(segment, subtitles, bytes)
              : segment.timing() instanceof Segment.FromManifest
                  ? segment.startUs()
                  : -offsetUs(segment);
      subtitles.cues.forEach(cue -> output.accept(CueUpdate.adding(cue.shiftedBy(shiftUs))));
    }
  }

  private void readTimedText(byte[] bytes, URI uri, long offsetUs, Consumer<CueUpdate> output)
      throws LoadException {
    Reading.Sink sink =
        new Reading.Sink() {
          @Override
          public void add(TimedCue cue) {
            output.accept(CueUpdate.adding(cue.shiftedBy(-offsetUs)));
          }

          @Override
          public void warn(int line, String reason) {
            TextSegmentReader.this.warn(uri, "line " + line + ": " + reason);
          }
        };
    try {
      new Reading(null, name -> null, new Allowance(limits), sink)
          .read(bytes, TimedTextReader::read);
    } catch (SubtitleException e) {
      throw SubtitleAccess.failure(uri, e);
    }
  }

  /**
   * RFC 8216, section 3.5: cue times map to the media's timestamps, zero to zero unless the header
   * says otherwise.
   */
  private long shiftInPlaylistUs(Segment segment, Subtitles subtitles, byte[] bytes)
      throws IOException {
    OptionalLong mapUs =
        subtitles.format == SubtitleFormat.WEBVTT
            ? CueDecoders.timestampMapOffsetUs(bytes)
            : OptionalLong.empty();
    TimedCue first = subtitles.cues.get(0);
    long shiftUs = mapUs.orElse(0) - offsetUs(segment);
    shiftUs -=
        TimeCorrection.wrapsUs(
            first.startUs() + shiftUs - (segment.startUs() + segment.durationUs() / 2));
    // Most packagers that write no map mean the playlist's own times. A live playlist's count only
    // from where it was joined, so there the RFC's reading comes first.
    boolean meansPlaylist =
        !strays(first, segment) && (!session.isLive() || strays(first.shiftedBy(shiftUs), segment));
    return mapUs.isEmpty() && meansPlaylist ? 0 : shiftUs;
  }

  private static boolean strays(TimedCue cue, Segment segment) {
    return cue.endUs() < segment.startUs() - MAX_STRAY_US
        || cue.startUs() > segment.endUs() + MAX_STRAY_US;
  }

  /** Returns what to take off the media's timestamps to get the period's times. */
  private long offsetUs(Segment segment) throws IOException {
    if (segment.timing() instanceof Segment.Sequence sequence) {
      scope.anchorOnPrimary(sequence.number(), segment.startUs(), cancellation);
      return requireNonNullElse(scope.anchors.offsetUs(sequence.number()), 0L);
    }
    return segment.timing() instanceof Segment.Offset offset ? offset.offsetUs() : 0;
  }

  private CueDecoder decoderFor(Format format, URI uri) throws LoadException {
    if (decoder == null || !format.equals(decoded)) {
      if (!CueDecoders.supports(format.sampleMimeType)) {
        throw new LoadException(
            ErrorCode.UNSUPPORTED, uri, "there is no decoder for " + format.sampleMimeType);
      }
      try {
        decoder =
            CueDecoders.create(
                format.sampleMimeType, format.getInitializationData(), format.customData, limits);
      } catch (SubtitleException e) {
        throw SubtitleAccess.failure(uri, e);
      }
      decoded = format;
    }
    return decoder;
  }

  /** A packager makes the same mistake in every segment. */
  private void warn(URI uri, String reason) {
    if (warnings.size() < 20 && warnings.add(reason)) {
      fetcher.warn(uri, reason);
    }
  }
}
