package dev.kinora.engine.internal.metadata;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The ways in which frames follow each other in an ID3v2 tag. */
enum Id3Layout {
  V2_2(3),
  PLAIN_SIZES(4),
  SYNCHSAFE_SIZES(4);

  /** A frame as it is stored. */
  record Frame(String id, int formatFlags, ByteBuffer body) {}

  private final int idBytes;

  Id3Layout(int idBytes) {
    this.idBytes = idBytes;
  }

  /** Some writers, iTunes among them, give 2.4 frames the plain sizes of 2.3. */
  static Id3Layout of(int version, ByteBuffer frames) {
    return switch (version) {
      case 2 -> V2_2;
      case 3 -> PLAIN_SIZES;
      default ->
          PLAIN_SIZES.fit(frames) > SYNCHSAFE_SIZES.fit(frames) ? PLAIN_SIZES : SYNCHSAFE_SIZES;
    };
  }

  /** Returns the number that has seven bits in each byte, or -1 if an eighth is set. */
  static int synchsafe(int raw) {
    return (raw & 0x80808080) != 0
        ? -1
        : (raw & 0x7F) | ((raw >> 1) & 0x3F80) | ((raw >> 2) & 0x1FC000) | ((raw >> 3) & 0xFE00000);
  }

  /** Takes the next frame; null at padding, at the end, and at what is not a whole frame. */
  @Nullable Frame next(ByteBuffer frames) {
    int start = frames.position();
    int headerBytes = this == V2_2 ? 6 : 10;
    if (frames.remaining() < headerBytes) {
      return null;
    }
    String id = Fields.letters(frames.slice(), idBytes);
    int size =
        switch (this) {
          case V2_2 -> frames.getInt(start + 2) & 0xFFFFFF;
          case PLAIN_SIZES -> frames.getInt(start + 4);
          case SYNCHSAFE_SIZES -> synchsafe(frames.getInt(start + 4));
        };
    if (!isId(id) || size < 0 || size > frames.remaining() - headerBytes) {
      return null;
    }
    frames.position(start + headerBytes + size);
    return new Frame(
        id.trim(),
        this == V2_2 ? 0 : frames.get(start + 9),
        frames.slice(start + headerBytes, size));
  }

  /** A layout that leaves only padding fits best; otherwise, the more frames the better. */
  private int fit(ByteBuffer frames) {
    ByteBuffer rest = frames.slice();
    int count = 0;
    while (next(rest) != null) {
      count++;
    }
    return Fields.skipZeros(rest) ? count : Integer.MAX_VALUE;
  }

  /** Some writers put the ids of 2.2 in later tags, filled up with a space or a zero. */
  private static boolean isId(String id) {
    for (int i = 0; i < id.length(); i++) {
      char c = id.charAt(i);
      boolean filler = i == 3 && (c == ' ' || c == 0);
      if (!filler && (c < 'A' || c > 'Z') && (c < '0' || c > '9')) {
        return false;
      }
    }
    return true;
  }
}
