package dev.kinora.engine.internal.metadata;

import dev.kinora.metadata.IcyInfo;
import dev.kinora.metadata.Metadata;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads samples of timed metadata. Bad bytes yield what could be read, and never an exception. */
public final class MetadataDecoders {
  public static final String ID3 = "application/id3";
  public static final String ICY = "application/x-icy";
  public static final String EMSG = "application/x-emsg";
  public static final String SCTE35 = "application/x-scte35";

  /** More than fit in the 4080 bytes of a station's longest block. */
  private static final int MAX_ICY_FIELDS = 1024;

  private static final Map<String, Function<ByteBuffer, List<Metadata.Entry>>> DECODERS =
      Map.of(
          ID3,
          Id3Decoder::decode,
          ICY,
          MetadataDecoders::decodeIcy,
          SCTE35,
          SpliceSection::decode,
          EMSG,
          EventMessageDecoder::decode);

  private MetadataDecoders() {}

  public static boolean supports(String sampleMimeType) {
    return DECODERS.containsKey(sampleMimeType);
  }

  /** Reads the remaining bytes of a sample, and leaves its position as it is. */
  public static List<Metadata.Entry> decode(String sampleMimeType, ByteBuffer sample) {
    Function<ByteBuffer, List<Metadata.Entry>> decoder = DECODERS.get(sampleMimeType);
    return decoder == null ? List.of() : decoder.apply(sample.slice());
  }

  /** Returns the size that the compressed parts of an event message declare. */
  public static long inflatedEventBytes(ByteBuffer sample) {
    return EventMessageDecoder.inflatedBytes(sample.slice());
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
    Map<String, String> fields = new LinkedHashMap<>();
    while (sample.hasRemaining() && fields.size() < MAX_ICY_FIELDS) {
      fields.put(
          Fields.string(sample, StandardCharsets.UTF_8),
          Fields.string(sample, StandardCharsets.UTF_8));
    }
    return fields.isEmpty() ? List.of() : List.of(new IcyInfo(fields));
  }
}
