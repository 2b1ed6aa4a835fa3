package dev.kinora.engine.internal.text;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.Role;
import dev.kinora.TrackType;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.text.internal.CueDecoders;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes closed captions out of one track's pictures, and puts them in the order of presentation.
 */
public final class Captions {
  /**
   * The tracks to offer where nothing says which there are. Each gets all the data, and its decoder
   * picks out its own.
   */
  public static final List<Format> TRACKS =
      Stream.of("CC1", "CC2", "CC3", "CC4", "SERVICE1")
          .map(name -> requireNonNull(named(name)))
          .toList();

  private static final Set<String> CARRIERS = Set.of("video/avc", "video/hevc", "video/mpeg2");

  /**
   * Minutes of captions. Pictures are reordered by far less, so more means that times are wrong.
   */
  private static final int MAX_WAITING_BYTES = 1 << 18;

  /** Takes the captions of one picture, which each caption track is to get. */
  @FunctionalInterface
  public interface Output {
    void sample(SampleInfo info, ByteBuffer data);
  }

  private final NavigableMap<Long, ByteArrayOutputStream> waiting = new TreeMap<>();

  private int waitingBytes;

  public Captions() {}

  /**
   * Returns the format of "CC1" to "CC4" of CEA-608, or "SERVICE1" to "SERVICE63" of CEA-708; null
   * for any other name.
   */
  public static @Nullable Format named(String name) {
    if (name.matches("CC[1-4]")) {
      return track(CueDecoders.CEA_608, name, Integer.parseInt(name.substring(2)));
    }
    return name.matches("SERVICE([1-9]|[1-5][0-9]|6[0-3])")
        ? track(CueDecoders.CEA_708, name, Integer.parseInt(name.substring(7)))
        : null;
  }

  public static boolean canCarry(Format format) {
    return CARRIERS.contains(format.sampleMimeType);
  }

  public static boolean areIn(Format format, ByteBuffer picture) {
    return dataIn(format, picture).length > 0;
  }

  /** Takes a picture, and puts out the captions that no later picture can precede. */
  public void add(Format format, SampleInfo info, ByteBuffer picture, Output output) {
    byte[] data = dataIn(format, picture);
    if (data.length > 0) {
      waiting
          .computeIfAbsent(info.timeUs(), timeUs -> new ByteArrayOutputStream())
          .writeBytes(data);
      waitingBytes += data.length;
    }
    putOutUntil(waitingBytes > MAX_WAITING_BYTES ? Long.MAX_VALUE : info.decodeTimeUs(), output);
  }

  /** Puts out the rest, at the end of the pictures. */
  public void drain(Output output) {
    putOutUntil(Long.MAX_VALUE, output);
  }

  public void clear() {
    waiting.clear();
    waitingBytes = 0;
  }

  private void putOutUntil(long untilUs, Output output) {
    while (!waiting.isEmpty() && waiting.firstKey() <= untilUs) {
      Map.Entry<Long, ByteArrayOutputStream> next = requireNonNull(waiting.pollFirstEntry());
      waitingBytes -= next.getValue().size();
      SampleInfo info = new SampleInfo(next.getKey(), next.getKey(), 0, true, null);
      output.sample(info, ByteBuffer.wrap(next.getValue().toByteArray()));
    }
  }

  private static byte[] dataIn(Format format, ByteBuffer picture) {
    return canCarry(format)
        ? CueDecoders.captionsIn(format.sampleMimeType, format.getInitializationData(), picture)
        : new byte[0];
  }

  private static Format track(String mimeType, String name, int number) {
    return new Format.Builder(TrackType.TEXT, mimeType)
        .setId(name)
        .setLabel(name)
        .setRoleFlags(Set.of(Role.CAPTION))
        .setInitializationData(new byte[] {(byte) number})
        .build();
  }
}
