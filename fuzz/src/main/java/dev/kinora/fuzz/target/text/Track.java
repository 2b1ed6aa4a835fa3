package dev.kinora.fuzz.target.text;

import dev.kinora.text.CueDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * An input as a track: one byte that chooses its type, its initialization data, and its samples,
 * each after a mark.
 */
public record Track(String mimeType, ByteBuffer initializationData, List<ByteBuffer> samples) {
  public static final String MARK = "\u00FE\u00ED\u00FE";

  public static Track of(byte[] input, List<String> mimeTypes) {
    String bytes = new String(input, StandardCharsets.ISO_8859_1);
    List<ByteBuffer> pieces =
        Stream.of(bytes.substring(Math.min(1, input.length)).split(MARK, -1))
            .map(piece -> ByteBuffer.wrap(piece.getBytes(StandardCharsets.ISO_8859_1)))
            .toList();
    return new Track(
        mimeTypes.get(input.length == 0 ? 0 : Math.floorMod(input[0], mimeTypes.size())),
        pieces.get(0),
        pieces.subList(1, pieces.size()));
  }

  /** Makes an input of pieces that have one character for each byte. */
  public static byte[] seed(int type, String... pieces) {
    return ((char) type + String.join(MARK, pieces)).getBytes(StandardCharsets.ISO_8859_1);
  }

  public static String hex(String digits) {
    return new String(
        HexFormat.of().parseHex(digits.replace(" ", "")), StandardCharsets.ISO_8859_1);
  }

  /** Decodes the samples, three seconds apart. Every third has no duration. */
  public Audience decode(CueDecoder decoder) {
    Audience audience = new Audience();
    try (decoder) {
      for (int i = 0; i < samples.size(); i++) {
        decoder.decode(samples.get(i), i * 3_000_000L, i % 3 == 2 ? 0 : 2_000_000, audience);
      }
      decoder.flush();
    }
    return audience;
  }
}
