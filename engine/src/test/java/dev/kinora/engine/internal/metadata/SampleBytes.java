package dev.kinora.engine.internal.metadata;

import dev.kinora.metadata.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.DeflaterOutputStream;

/** Writes samples from parts: an integer is one byte, and a string is Latin-1. */
final class SampleBytes {
  private SampleBytes() {}

  static byte[] join(Object... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (Object part : parts) {
      if (part instanceof Integer value) {
        all.write(value);
      } else {
        all.writeBytes(
            part instanceof String text
                ? text.getBytes(StandardCharsets.ISO_8859_1)
                : (byte[]) part);
      }
    }
    return all.toByteArray();
  }

  static byte[] tag(int version, int flags, Object... parts) {
    byte[] body = join(parts);
    return join(
        "ID3",
        version,
        0,
        flags,
        body.length >> 21,
        (body.length >> 14) & 0x7F,
        (body.length >> 7) & 0x7F,
        body.length & 0x7F,
        body);
  }

  /** The size is plain, which for under 128 bytes is also synchsafe. */
  static byte[] frame(String id, int flags, Object... parts) {
    byte[] body = join(parts);
    return join(id, int32(body.length), 0, flags, body);
  }

  static byte[] deflated(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  static byte[] int32(int value) {
    return ByteBuffer.allocate(4).putInt(value).array();
  }

  static Bytes bytes(Object... parts) {
    return new Bytes(ByteBuffer.wrap(join(parts)));
  }

  static byte[] emsg(int version, Object... parts) {
    byte[] body = join(parts);
    return join(int32(12 + body.length), "emsg", version, 0, 0, 0, body);
  }
}
