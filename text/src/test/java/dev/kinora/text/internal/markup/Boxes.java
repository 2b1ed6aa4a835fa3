package dev.kinora.text.internal.markup;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** Builds the samples of MP4 text tracks. */
public final class Boxes {
  private Boxes() {}

  public static byte[] box(String type, byte[]... parts) {
    byte[] body = join(parts);
    return join(ByteBuffer.allocate(4).putInt(8 + body.length).array(), utf8(type), body);
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  public static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
