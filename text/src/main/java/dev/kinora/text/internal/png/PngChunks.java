package dev.kinora.text.internal.png;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The framing of a PNG file: a signature, then chunks up to {@code IEND}. */
public final class PngChunks {
  static final long SIGNATURE = 0x89504E470D0A1A0AL;
  static final int HEADER = 0x49484452;
  static final int PALETTE = 0x504C5445;
  static final int TRANSPARENCY = 0x74524E53;
  static final int DATA = 0x49444154;
  static final int END = 0x49454E44;

  /** The length, type and checksum around a chunk's data. */
  static final int FRAMING_BYTES = 12;

  private final ByteBuffer bytes;
  private int position;
  private int type;
  private ByteBuffer data = ByteBuffer.allocate(0);

  /** Stands before the first chunk of the file whose signature is at an offset. */
  PngChunks(byte[] bytes, int offset) {
    this.bytes = ByteBuffer.wrap(bytes);
    position = offset + Long.BYTES;
  }

  /** Returns the offset of the next signature, or the length of the bytes if there is none. */
  public static int find(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && !startsAt(bytes, at)) {
      at++;
    }
    return at;
  }

  /** Returns the files that follow an offset. A damaged one keeps its place among them. */
  public static List<byte[]> split(byte[] bytes, int from) {
    List<byte[]> files = new ArrayList<>();
    int start = find(bytes, from);
    while (start < bytes.length) {
      PngChunks chunks = new PngChunks(bytes, start);
      int end = chunks.position;
      while (chunks.next()) {
        end = chunks.position;
      }
      end = find(bytes, end);
      files.add(Arrays.copyOfRange(bytes, start, end));
      start = end;
    }
    return files;
  }

  static boolean startsAt(byte[] bytes, int at) {
    return bytes.length - at >= Long.BYTES
        && bytes[at] == (byte) 0x89
        && ByteBuffer.wrap(bytes).getLong(at) == SIGNATURE;
  }

  /** Moves to the next chunk, and returns whether there is a whole one. */
  boolean next() {
    int room = bytes.limit() - position - FRAMING_BYTES;
    if (type == END || room < 0) {
      return false;
    }
    int length = bytes.getInt(position);
    if (length < 0 || length > room) {
      return false;
    }
    type = bytes.getInt(position + Integer.BYTES);
    data = bytes.slice(position + 2 * Integer.BYTES, length);
    position += length + FRAMING_BYTES;
    return true;
  }

  int type() {
    return type;
  }

  ByteBuffer data() {
    return data;
  }
}
