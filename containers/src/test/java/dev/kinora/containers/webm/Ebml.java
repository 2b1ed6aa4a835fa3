package dev.kinora.containers.webm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;

/** Writes the WebM that no packager at hand does. */
final class Ebml {
  private Ebml() {}

  static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  static byte[] element(int id, byte[]... children) {
    byte[] body = join(children);
    return join(id(id), ByteBuffer.allocate(4).putInt(0x10000000 | body.length).array(), body);
  }

  static byte[] unsized(int id, byte[]... children) {
    return join(id(id), bytes(0xFF), join(children));
  }

  static byte[] number(int id, long value) {
    return element(id, ByteBuffer.allocate(8).putLong(value).array());
  }

  static byte[] track(int type, String codecId, byte[]... more) {
    return element(
        Id.TRACK_ENTRY,
        number(Id.TRACK_NUMBER, 1),
        number(Id.TRACK_TYPE, type),
        element(Id.CODEC_ID, codecId.getBytes(UTF_8)),
        join(more));
  }

  /** Returns the start of a segment of unknown size. */
  static byte[] init(byte[] track, byte[]... info) {
    return join(
        element(Id.EBML), unsized(Id.SEGMENT, element(Id.INFO, info), element(Id.TRACKS, track)));
  }

  /** Returns a cluster of unknown size. */
  static byte[] cluster(long ticks, byte[]... blocks) {
    return unsized(Id.CLUSTER, number(Id.TIMESTAMP, ticks), join(blocks));
  }

  static byte[] simpleBlock(int ticks, int flags, byte[]... payload) {
    return element(Id.SIMPLE_BLOCK, bytes(0x81, ticks >> 8, ticks, flags), join(payload));
  }

  static byte[] blockGroup(int ticks, byte[]... more) {
    return element(
        Id.BLOCK_GROUP, element(Id.BLOCK, bytes(0x81, ticks >> 8, ticks, 0, 42)), join(more));
  }

  private static byte[] id(int id) {
    return Arrays.copyOfRange(
        ByteBuffer.allocate(4).putInt(id).array(), Integer.numberOfLeadingZeros(id) / 8, 4);
  }
}
