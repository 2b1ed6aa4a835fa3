package dev.kinora.engine.internal.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.Player;
import dev.kinora.metadata.Bytes;
import dev.kinora.metadata.EventMessage;
import dev.kinora.metadata.Metadata;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads an {@code emsg} box (ISO/IEC 23009-1, 5.10.3.3). Its time is passed over, because the
 * extractor has made that the time of the sample.
 */
final class EventMessageDecoder {
  private static final Set<String> ID3_SCHEMES =
      Set.of("https://aomedia.org/emsg/ID3", "https://developer.apple.com/streaming/emsg-id3");

  private EventMessageDecoder() {}

  /** Returns the event, and after it any ID3 frames that it carries. */
  static List<Metadata.Entry> decode(ByteBuffer box) {
    List<Metadata.Entry> entries = new ArrayList<>();
    EventMessage event = read(box);
    if (event != null) {
      entries.add(event);
      if (ID3_SCHEMES.contains(event.schemeIdUri())) {
        entries.addAll(Id3Decoder.decode(box));
      }
    }
    return entries;
  }

  /** Like {@link Id3Decoder#inflatedBytes}, for any tags that the event carries. */
  static long inflatedBytes(ByteBuffer box) {
    EventMessage event = read(box);
    return event != null && ID3_SCHEMES.contains(event.schemeIdUri())
        ? Id3Decoder.inflatedBytes(box)
        : 0;
  }

  /** Leaves the message data remaining in the buffer. */
  private static @Nullable EventMessage read(ByteBuffer box) {
    try {
      long size = Fields.unsignedInt(box);
      if (!Fields.letters(box, 4).equals("emsg")) {
        return null;
      }
      // A size of 1 announces one of 64 bits, and 0 means up to the end.
      size = size == 1 ? box.getLong() : size;
      if (size > 0 && size < box.limit()) {
        box.limit((int) size);
      }
      return switch (box.getInt() >>> 24) {
        case 0 -> readVersion0(box);
        case 1 -> readVersion1(box);
        default -> null;
      };
    } catch (BufferUnderflowException e) {
      return null;
    }
  }

  private static EventMessage readVersion0(ByteBuffer box) {
    String scheme = Fields.string(box, UTF_8);
    String value = Fields.string(box, UTF_8);
    long timescale = Fields.unsignedInt(box);
    box.getInt();
    return new EventMessage(
        scheme, value, durationMs(box, timescale), Fields.unsignedInt(box), new Bytes(box));
  }

  private static EventMessage readVersion1(ByteBuffer box) {
    long timescale = Fields.unsignedInt(box);
    box.getLong();
    long durationMs = durationMs(box, timescale);
    long id = Fields.unsignedInt(box);
    return new EventMessage(
        Fields.string(box, UTF_8), Fields.string(box, UTF_8), durationMs, id, new Bytes(box));
  }

  private static long durationMs(ByteBuffer box, long timescale) {
    long duration = Fields.unsignedInt(box);
    return duration == Fields.UNKNOWN || timescale == 0
        ? Player.TIME_UNSET
        : duration * 1000 / timescale;
  }
}
