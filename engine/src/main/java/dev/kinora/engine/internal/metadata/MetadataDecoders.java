package dev.kinora.engine.internal.metadata;

import dev.kinora.metadata.IcyInfo;
import dev.kinora.metadata.Metadata;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads samples of timed metadata. Bad bytes yield what could be read, and never an exception. */
public final class MetadataDecoders {
  public static final String ID3 = "application/id3";
  public static final String ICY = "application/x-icy";

  private static final Map<String, Function<ByteBuffer, List<Metadata.Entry>>> DECODERS =
      Map.of(ID3, Id3Decoder::decode, ICY, MetadataDecoders::decodeIcy);

  private MetadataDecoders() {}

  public static boolean supports(String sampleMimeType) {
    return DECODERS.containsKey(sampleMimeType);
  }

  public static List<Metadata.Entry> decode(String sampleMimeType, ByteBuffer sample) {
    Function<ByteBuffer, List<Metadata.Entry>> decoder = DECODERS.get(sampleMimeType);
    return decoder == null ? List.of() : decoder.apply(sample);
  }

  /**
   * Makes a sample of a radio station's fields: names and values in UTF-8, each ended by a zero.
   */
  public static ByteBuffer encodeIcy(Map<String, String> fields) {
    StringBuilder text = new StringBuilder();
    fields.forEach(
        (name, value) ->
            text.append(name.replace('\0', ' '))
                .append('\0')
                .append(value.replace('\0', ' '))
                .append('\0'));
    return StandardCharsets.UTF_8.encode(text.toString());
  }

  private static List<Metadata.Entry> decodeIcy(ByteBuffer sample) {
    String[] parts = StandardCharsets.UTF_8.decode(sample).toString().split("\0", -1);
    Map<String, String> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i + 1 < parts.length; i += 2) {
      fields.put(parts[i], parts[i + 1]);
    }
    return List.of(new IcyInfo(fields.get("StreamTitle"), fields.get("StreamUrl")));
  }
}
