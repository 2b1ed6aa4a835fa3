package dev.kinora.text.internal.markup;

import dev.kinora.text.CueDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A box inside a text sample of an MP4 file. */
public record SampleBox(String type, ByteBuffer body) {
  private static final int HEADER_BYTES = 8;

  /** Returns the boxes in the rest of a buffer, up to the first whose size is wrong. */
  public static List<SampleBox> listOf(ByteBuffer buffer, CueDecoder.Output output) {
    List<SampleBox> boxes = new ArrayList<>();
    ByteBuffer in = buffer.slice();
    while (in.remaining() >= HEADER_BYTES) {
      int start = in.position();
      int declared = in.getInt();
      int size = declared == 0 ? in.limit() - start : declared;
      byte[] type = new byte[4];
      in.get(type);
      if (size < HEADER_BYTES || size > in.limit() - start) {
        output.warn("a box of a text sample has a wrong size");
        break;
      }
      boxes.add(
          new SampleBox(
              new String(type, StandardCharsets.ISO_8859_1),
              in.slice(in.position(), size - HEADER_BYTES)));
      in.position(start + size);
    }
    return boxes;
  }
}
