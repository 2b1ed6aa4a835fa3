package dev.kinora.streaming.internal.check;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.containers.SegmentOutput;
import dev.kinora.data.LoadException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.streaming.StreamManifest;
import dev.kinora.streaming.internal.check.Finding.Kind;
import dev.kinora.streaming.internal.check.Finding.Place;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.source.RenditionReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands the samples of a rendition's segments to a check for each of its tracks. */
final class MediaCheck implements AutoCloseable {
  /** A step between two segments' declared times that is more than rounding. */
  private static final long DECLARED_GAP_US = 2_000;

  /**
   * What a segment held.
   *
   * @param span that of its pictures, or else of its sound
   * @param startUs the span's start in the period
   * @param cutUs the span's start on the clock that all renditions share
   */
  record Extent(Span span, boolean hasPictures, long startUs, long cutUs, long bytes) {}

  private record Track(TrackType type, int ordinal) {}

  private final Subject subject;
  private final Codecs codecs;
  private final Findings findings;
  private final Map<Track, TrackCheck> tracks = new LinkedHashMap<>();
  private final Map<TrackType, Span> spans = new EnumMap<>(TrackType.class);
  private @Nullable Segment previous;

  private @Nullable Spot spot;
  private long bytes;
  private boolean sawPicture;
  private boolean saidTrackIsAbsent;

  MediaCheck(Subject subject, Codecs codecs, Findings findings) {
    this.subject = subject;
    this.codecs = codecs;
    this.findings = findings;
  }

  /** Reads a segment, and throws if it is not whole. */
  Extent read(RenditionReader reader, Segment segment, Place place) throws IOException {
    if (previous != null
        && (!previous.timing().equals(segment.timing())
            || segment.startUs() - previous.endUs() > DECLARED_GAP_US)) {
      interrupt();
    }
    previous = segment;
    spans.clear();
    spot = null;
    bytes = 0;
    sawPicture = false;
    reader.readSamples(
        segment,
        new SegmentOutput() {
          @Override
          public void sample(int ordinal, Format format, SampleInfo info, ByteBuffer data) {
            take(segment, place, new Track(format.type, ordinal), format, info, data);
          }

          @Override
          public void pictureSkipped() {
            notePicture(false, place);
          }
        });
    boolean hasPictures = spans.containsKey(TrackType.VIDEO);
    Span span = spans.get(hasPictures ? TrackType.VIDEO : TrackType.AUDIO);
    Format declared = subject.rendition().format();
    // The type of a lone HLS playlist is a guess.
    boolean isDeclared = declared.codecs != null || declared.width > 0;
    if (span == null) {
      throw new LoadException(
          ErrorCode.PARSING,
          requireNonNull(segment.resource()).uri(),
          "the segment holds no video or audio that can be read");
    } else if (isDeclared
        && !saidTrackIsAbsent
        && tracks.keySet().stream().noneMatch(track -> track.type == declared.type)) {
      saidTrackIsAbsent = true;
      findings.add(
          Kind.CODEC_MISMATCH,
          place,
          "the manifest declares "
              + declared.type.name().toLowerCase(Locale.ROOT)
              + ", but the media has none");
    }
    long startUs = requireNonNull(spot).at(span.startUs).timeUs() - subject.period().startUs();
    long cutUs =
        segment.timing() instanceof Segment.Sequence
            ? span.startUs
            : segment.timing() instanceof Segment.Offset ? startUs : segment.startUs();
    return new Extent(span, hasPictures, startUs, cutUs, bytes);
  }

  /** Says that the next segment does not follow the last, for a reason that is known. */
  void interrupt() {
    tracks.values().forEach(TrackCheck::interrupt);
    previous = null;
  }

  void finish() {
    tracks.values().forEach(TrackCheck::finish);
  }

  @Override
  public void close() {
    tracks.values().forEach(TrackCheck::close);
  }

  private void notePicture(boolean keyframe, Place place) {
    if (!sawPicture && !keyframe) {
      findings.add(Kind.NO_KEYFRAME, place, "the segment does not start with a keyframe");
    }
    sawPicture = true;
  }

  private void take(
      Segment segment, Place place, Track track, Format format, SampleInfo info, ByteBuffer data) {
    if (format.type != TrackType.VIDEO && format.type != TrackType.AUDIO) {
      return;
    }
    if (spot == null) {
      spot = new Spot(place, offsetUs(segment, info) - subject.period().startUs());
    }
    Spot here = spot;
    if (track.ordinal == 0) {
      if (format.type == TrackType.VIDEO) {
        notePicture(info.keyframe(), place);
      }
      spans.computeIfAbsent(format.type, type -> new Span()).add(info);
    }
    bytes += data.remaining();
    tracks
        .computeIfAbsent(track, key -> newTrack(key, format, here))
        .sample(format, info, data, here);
  }

  private long offsetUs(Segment segment, SampleInfo first) {
    if (!(segment.timing() instanceof Segment.Sequence)) {
      return segment.timing() instanceof Segment.Offset offset ? offset.offsetUs() : 0;
    }
    return first.timeUs() - segment.startUs();
  }

  private TrackCheck newTrack(Track track, Format format, Spot first) {
    Claims claims =
        new Claims(
            track.ordinal == 0 ? subject.declared(track.type) : null,
            subject.presentation().protocol() == StreamManifest.Protocol.SMOOTH_STREAMING,
            findings,
            first.segment());
    return new TrackCheck(codecs, findings, claims, !subject.isTrickPlay(), format, first);
  }
}
