package dev.kinora.engine.internal.source;

import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.ContainerInfo;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.engine.extractor.SampleOutput;
import dev.kinora.engine.internal.input.DataSourceInput;
import dev.kinora.engine.internal.metadata.MetadataDecoders;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the titles that a radio station sends between its bytes into a track of timed metadata. An
 * extractor reads far ahead of the samples that it has put out, so each title waits until the
 * samples have come as far as the byte where it stood.
 */
final class IcyTrack implements SampleOutput {
  private static final Format FORMAT =
      new Format.Builder(TrackType.METADATA, MetadataDecoders.ICY).setId("icy").build();

  /**
   * Bytes that are in no sample make the count fall behind; it is never left further back than
   * this.
   */
  private static final long MAX_READ_AHEAD_BYTES = 256 << 10;

  private final DataSourceInput input;
  private final SampleOutput output;
  private final int track;
  private long sampleBytes;

  IcyTrack(DataSourceInput input, SampleOutput output, int track) {
    this.input = input;
    this.output = output;
    this.track = track;
  }

  static boolean isStation(Map<String, List<String>> headers) {
    return headers.keySet().stream().anyMatch(name -> name.startsWith("icy-"));
  }

  /** Adds the track, and what the headers say about the station. */
  static ContainerInfo addTo(ContainerInfo info, Map<String, List<String>> headers) {
    MediaMetadata station =
        new MediaMetadata.Builder()
            .setStation(first(headers, "icy-name"))
            .setGenre(first(headers, "icy-genre"))
            .setDescription(first(headers, "icy-description"))
            .populate(info.metadata())
            .build();
    List<Format> tracks = Stream.concat(info.tracks().stream(), Stream.of(FORMAT)).toList();
    return new ContainerInfo(info.name(), tracks, info.durationUs(), info.seekable(), station);
  }

  @Override
  public void format(int index, Format format) {
    output.format(index, format);
  }

  @Override
  public void sample(int index, SampleInfo info, ByteBuffer data) {
    sampleBytes =
        Math.max(
            Math.max(sampleBytes, input.connectedAt()) + data.remaining(),
            input.position() - MAX_READ_AHEAD_BYTES);
    for (Map<String, String> fields : input.takeInBandMetadataBefore(sampleBytes)) {
      long timeUs = Math.max(0, info.timeUs());
      output.sample(
          track, new SampleInfo(timeUs, timeUs, 0, true, null), MetadataDecoders.encodeIcy(fields));
    }
    output.sample(index, info, data);
  }

  @Override
  public void warning(String reason) {
    output.warning(reason);
  }

  private static @Nullable String first(Map<String, List<String>> headers, String name) {
    return headers.getOrDefault(name, List.of()).stream()
        .map(String::strip)
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse(null);
  }
}
