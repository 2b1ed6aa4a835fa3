package dev.kinora.streaming.internal.check;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.TrackType;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.LoadException;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.ExtractorInput;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.extractor.SampleOutput;
import dev.kinora.engine.internal.input.DataSourceInput;
import dev.kinora.engine.internal.text.CueUpdate;
import dev.kinora.engine.internal.text.SubtitleAccess;
import dev.kinora.engine.internal.text.SubtitleFile;
import dev.kinora.internal.ItemRequests;
import dev.kinora.streaming.internal.check.Finding.Kind;
import dev.kinora.streaming.internal.check.Finding.Place;
import dev.kinora.text.CueDecoder;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/** Checks a plain file of media or subtitles, as one rendition that declares nothing. */
final class FileCheck implements SampleOutput {
  private static final long PROGRESS_US = 1_000_000;

  /** How long a body of unknown length may go on while its time stands still. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Codecs codecs;
  private final BoundedBodies bodies;
  private final Findings findings = new Findings();
  private final Spot spot;
  private final List<Format> formats = new ArrayList<>();
  private final Map<Integer, TrackCheck> tracks = new TreeMap<>();
  private final Map<Integer, Optional<CueDecoder>> texts = new TreeMap<>();
  private long firstUs = Times.UNSET;
  private long timeUs = Times.UNSET;

  /** Whether a broadcast went on beyond the stretch that is checked. */
  private boolean cutShort;

  private FileCheck(URI uri, Codecs codecs, BoundedBodies bodies) {
    this.bodies = bodies;
    this.codecs = codecs;
    spot = new Spot(Place.of(uri), 0);
  }

  /**
   * Checks a file.
   *
   * @throws IOException if not even its start can be read
   */
  static Report run(
      MediaItem item,
      DataSource source,
      Codecs codecs,
      Cancellation cancellation,
      DoubleConsumer progress)
      throws IOException {
    MediaItem.LocalConfiguration local = item.localConfiguration;
    BoundedBodies data =
        new BoundedBodies(source, Clock.system(), BoundedBodies.USUAL_BYTES, PATIENCE);
    FileCheck check = new FileCheck(local.uri, codecs, data);
    SubtitleAccess access = SubtitleAccess.forItem(item, data, Limits.DEFAULT, cancellation);
    try {
      if (SubtitleFile.recognises(access.loadStart(local.uri), null)) {
        check.readSubtitles(
            SubtitleFile.load(
                new MediaItem.SubtitleConfiguration.Builder(local.uri).build(), access));
      } else {
        try (DataSourceInput input =
            new DataSourceInput(data, ItemRequests.of(item).own(), cancellation)) {
          input.connect();
          check.readMedia(input, cancellation, progress);
        }
      }
    } finally {
      check.tracks.values().forEach(TrackCheck::close);
      check.texts.values().forEach(decoder -> decoder.ifPresent(CueDecoder::close));
    }
    return new Report(
        null,
        check.cutShort,
        List.of(),
        List.of(new Report.Part("file", null, 1, 0, 0, check.findings.toList())));
  }

  @Override
  public void format(int track, Format format) {
    formats.set(track, format);
    requireNonNullElse(texts.remove(track), Optional.<CueDecoder>empty())
        .ifPresent(CueDecoder::close);
  }

  @Override
  public void sample(int track, SampleInfo info, ByteBuffer data) {
    Format format = formats.get(track);
    timeUs = Math.max(timeUs, info.timeUs());
    firstUs = firstUs == Times.UNSET ? timeUs : firstUs;
    bodies.noteProgress(timeUs / PROGRESS_US * PROGRESS_US);
    if (format.type == TrackType.VIDEO || format.type == TrackType.AUDIO) {
      tracks
          .computeIfAbsent(
              track,
              key ->
                  new TrackCheck(
                      codecs,
                      findings,
                      new Claims(null, false, findings, spot.segment()),
                      true,
                      format,
                      spot))
          .sample(format, info, data, spot);
    } else if (format.type == TrackType.TEXT) {
      texts
          .computeIfAbsent(track, key -> cueDecoder(format))
          .ifPresent(
              decoder ->
                  new CueUpdate(decoder, info, data)
                      .warnings.forEach(
                          reason ->
                              findings.add(Kind.SUBTITLE_ERROR, spot.at(info.timeUs()), reason)));
    }
  }

  @Override
  public void warning(String reason) {
    findings.add(Kind.CORRUPT_SEGMENT, spot.at(timeUs), reason);
  }

  private void readSubtitles(SubtitleFile file) {
    file.warnings().forEach(reason -> findings.add(Kind.SUBTITLE_ERROR, spot.segment(), reason));
    if (file instanceof SubtitleFile.Bitmaps bitmaps) {
      formats.add(bitmaps.format());
      for (SubtitleFile.Packet packet : bitmaps.packets()) {
        sample(0, new SampleInfo(packet.timeUs(), packet.timeUs(), 0, true, null), packet.data());
      }
    }
  }

  private void readMedia(ExtractorInput input, Cancellation cancellation, DoubleConsumer progress)
      throws IOException {
    try (Extractor extractor = codecs.files().open(input)) {
      formats.addAll(extractor.info().tracks());
      long durationUs = extractor.info().durationUs();
      boolean mayBeEndless = !input.isLocal() && input.length() == DataSpec.LENGTH_UNSET;
      long broadcastUs = Report.BROADCAST_SECONDS * 1_000_000L;
      long stretchUs = mayBeEndless && durationUs == Times.UNSET ? broadcastUs : durationUs;
      // A body may also go on for ever after the duration that its header gives.
      long lastUs = broadcastUs + Math.max(0, durationUs);
      try {
        while (!cutShort && extractor.read(this)) {
          cancellation.throwIfCancelled();
          cutShort = mayBeEndless && firstUs != Times.UNSET && timeUs - firstUs >= lastUs;
          if (stretchUs > 0 && firstUs != Times.UNSET) {
            progress.accept(Math.min(1, (double) (timeUs - firstUs) / stretchUs));
          }
        }
      } catch (LoadException e) {
        cancellation.throwIfCancelled();
        warning(Figures.reason(e.getMessage(), spot.segment()));
      }
      tracks.values().forEach(cutShort ? TrackCheck::breakOff : TrackCheck::finish);
    }
  }

  private Optional<CueDecoder> cueDecoder(Format format) {
    try {
      return Optional.of(codecs.newCueDecoder(format));
    } catch (DecoderException e) {
      findings.add(Kind.UNDECODABLE, spot.at(timeUs), String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }
}
