package dev.kinora.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import dev.kinora.engine.audio.AudioBuffer;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.Extractor;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.extractor.SampleOutput;
import dev.kinora.ffmpeg.internal.FfmpegAudioDecoder;
import dev.kinora.ffmpeg.internal.FfmpegVideoDecoder;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An extractor with what it has put out, and the decoding of that as a player would do it. */
public final class Media implements SampleOutput, AutoCloseable {
  public record Unit(int track, Format format, SampleInfo info, ByteBuffer data) {}

  /** One decoded buffer. */
  record Run(PcmFormat format, long timeUs, FloatBuffer samples) {
    long endTimeUs() {
      return timeUs + format.durationUs(samples.remaining() / format.channelCount());
    }
  }

  final Extractor extractor;
  final ContainerInfo info;
  final List<Unit> units = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  private final List<Format> formats;

  Media(MemoryInput input, Limits limits) throws IOException {
    extractor = new FfmpegExtractorFactory(limits).open(input);
    info = extractor.info();
    formats = new ArrayList<>(info.tracks());
  }

  static Media open(MemoryInput input) throws IOException {
    return new Media(input, Limits.DEFAULT);
  }

  static Media open(byte[] bytes) throws IOException {
    return open(new MemoryInput(bytes));
  }

  static Media open(String fixture) throws IOException {
    return open(Fixtures.bytes(fixture));
  }

  /** Returns media that is read to its end and closed. */
  static Media read(MemoryInput input) throws IOException {
    try (Media media = open(input)) {
      return media.readAll();
    }
  }

  static Media read(byte[] bytes) throws IOException {
    return read(new MemoryInput(bytes));
  }

  public static Media read(String fixture) throws IOException {
    return read(Fixtures.bytes(fixture));
  }

  Media readAll() throws IOException {
    while (extractor.read(this)) {}
    return this;
  }

  /** Seeks in every track, and forgets the samples so far. */
  Media seek(long timeUs) throws IOException {
    return seek(timeUs, IntStream.range(0, formats.size()).boxed().collect(Collectors.toSet()));
  }

  Media seek(long timeUs, Set<Integer> tracks) throws IOException {
    units.clear();
    extractor.seek(timeUs, tracks);
    return this;
  }

  /** Returns the first track of a type, or -1. */
  int track(TrackType type) {
    return info.tracks().stream().map(format -> format.type).toList().indexOf(type);
  }

  Format format(TrackType type) {
    return info.tracks().get(track(type));
  }

  public List<Unit> units(TrackType type) {
    int track = track(type);
    return units.stream().filter(unit -> unit.track() == track).toList();
  }

  /** Checks that within a track, no sample is shown before the decode time of an earlier one. */
  void assertDecodeTimesHold() {
    long[] decodedUs = new long[formats.size()];
    Arrays.fill(decodedUs, Long.MIN_VALUE);
    for (Unit unit : units) {
      decodedUs[unit.track] = Math.max(decodedUs[unit.track], unit.info.decodeTimeUs());
      assertThat(unit.info.timeUs()).isGreaterThanOrEqualTo(decodedUs[unit.track]);
    }
  }

  /** Returns the times and bytes of samples, for comparing two readings. */
  static List<String> contents(List<Unit> units) {
    return units.stream()
        .map(u -> u.track + " at " + u.info.timeUs() + ": " + u.data.hashCode())
        .toList();
  }

  static List<String> hashes(List<FrameHash> pictures) {
    return pictures.stream().map(FrameHash::md5).toList();
  }

  long endTimeUs() {
    return units.stream().mapToLong(unit -> unit.info().endTimeUs()).max().orElseThrow();
  }

  public List<FrameHash> pictures() throws DecoderException {
    return pictures(units(TrackType.VIDEO), 0).stream().filter(p -> p.timeUs() >= 0).toList();
  }

  /**
   * Returns the picture due at a time, or the first if none is yet; given the samples of a seek.
   */
  FrameHash pictureAt(long timeUs) throws DecoderException {
    List<Unit> all = units(TrackType.VIDEO);
    int needed = (int) all.stream().filter(unit -> unit.info().decodeTimeUs() <= timeUs).count();
    return dueAt(pictures(all.subList(0, Math.min(all.size(), needed + 4)), timeUs), timeUs);
  }

  static FrameHash dueAt(List<FrameHash> pictures, long timeUs) {
    return pictures.stream()
        .filter(picture -> picture.timeUs() >= 0)
        .reduce((due, next) -> next.timeUs() <= timeUs ? next : due)
        .orElseThrow();
  }

  static List<FrameHash> pictures(List<Unit> units, long startUs) throws DecoderException {
    List<FrameHash> pictures = new ArrayList<>();
    decode(
        units,
        format -> new FfmpegVideoDecoder(format, Limits.DEFAULT),
        startUs,
        (VideoFrame frame) -> {
          pictures.add(FrameHash.of(frame.timeUs(), frame));
          frame.release();
        });
    return pictures;
  }

  List<Run> runs() throws DecoderException {
    return runs(units(TrackType.AUDIO));
  }

  static List<Run> runs(List<Unit> units) throws DecoderException {
    List<Run> runs = new ArrayList<>();
    decode(
        units, format -> new FfmpegAudioDecoder(format, Limits.DEFAULT), 0, b -> runs.add(run(b)));
    return runs;
  }

  static Run run(AudioBuffer buffer) {
    FloatBuffer samples = buffer.samples();
    float[] copy = Arrays.copyOfRange(samples.array(), samples.position(), samples.limit());
    Run run = new Run(buffer.format(), buffer.timeUs(), FloatBuffer.wrap(copy));
    buffer.release();
    return run;
  }

  /** Returns the interleaved sound from a time on. */
  float[] sound(long startUs) throws DecoderException {
    return sound(runs(), startUs);
  }

  static float[] sound(List<Run> runs, long startUs) {
    FloatBuffer all = FloatBuffer.allocate(runs.stream().mapToInt(r -> r.samples.limit()).sum());
    for (Run run : runs) {
      long early = Math.max(0, run.format.frames(startUs - run.timeUs)) * run.format.channelCount();
      all.put(run.samples.duplicate().position((int) Math.min(early, run.samples.limit())));
    }
    return Arrays.copyOf(all.array(), all.position());
  }

  public interface DecoderFactory<O> {
    Decoder<O> create(Format format) throws DecoderException;
  }

  /** Decodes samples, with a new decoder for each change of format. */
  public static <O> void decode(
      List<Unit> units, DecoderFactory<O> factory, long startUs, Consumer<O> sink)
      throws DecoderException {
    for (int start = 0, end = 0; start < units.size(); start = end) {
      Format format = units.get(start).format();
      while (end < units.size() && units.get(end).format().equals(format)) {
        end++;
      }
      try (Decoder<O> decoder = factory.create(format)) {
        decoder.setOutputStartTimeUs(startUs);
        decode(decoder, units.subList(start, end), sink);
      }
    }
  }

  /** Sends samples and then the end of the stream. */
  static <O> void decode(Decoder<O> decoder, List<Unit> units, Consumer<O> sink)
      throws DecoderException {
    for (Unit unit : units) {
      decoder.send(unit.info(), unit.data());
      drain(decoder, sink);
    }
    decoder.sendEndOfStream();
    drain(decoder, sink);
  }

  static <O> void drain(Decoder<O> decoder, Consumer<O> sink) throws DecoderException {
    for (O output = decoder.receive(); output != null; output = decoder.receive()) {
      sink.accept(output);
    }
  }

  @Override
  public void format(int track, Format format) {
    formats.set(track, format);
  }

  @Override
  public void sample(int track, SampleInfo info, ByteBuffer data) {
    ByteBuffer copy = ByteBuffer.allocate(data.remaining()).put(data).flip();
    units.add(new Unit(track, formats.get(track), info, copy));
  }

  @Override
  public void warning(String reason) {
    warnings.add(reason);
  }

  @Override
  public void close() {
    extractor.close();
  }
}
