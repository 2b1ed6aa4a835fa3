package dev.kinora.text.internal;

import java.nio.ByteBuffer;

/** Walks the units of a coded picture. It looks for a unit's end only when that is needed. */
public final class VideoUnits {
  private static final int START_CODE_BYTES = 3;

  private final ByteBuffer picture;
  private final int lengthBytes;
  private int start;

  /** Where the unit ends; with start codes, only where the search for the next one goes on. */
  private int end;

  /** Takes the size of the length before each unit, or 0 if start codes divide them. */
  VideoUnits(ByteBuffer picture, int lengthBytes) {
    this.picture = picture;
    this.lengthBytes = lengthBytes;
    end = picture.position();
  }

  /** Moves to the next unit and returns its first byte, or -1 if there is none. */
  public int next() {
    if (lengthBytes == 0) {
      start = nextStartCode() + START_CODE_BYTES;
      end = Math.min(start + 1, picture.limit());
    } else {
      do {
        start = end + lengthBytes;
        long length = 0;
        for (int i = end; i < Math.min(start, picture.limit()); i++) {
          length = length << 8 | Byte.toUnsignedInt(picture.get(i));
        }
        end = (int) Math.min(start + length, picture.limit());
      } while (start == end);
    }
    return start < end ? Byte.toUnsignedInt(picture.get(start)) : -1;
  }

  /** Returns the unit without its header. */
  public ByteBuffer payload(int headerBytes) {
    if (lengthBytes == 0) {
      end = nextStartCode();
    }
    int from = Math.min(start + headerBytes, end);
    return picture.slice(from, end - from);
  }

  private int nextStartCode() {
    int i = end;
    while (i <= picture.limit() - START_CODE_BYTES) {
      byte third = picture.get(i + 2);
      if (third == 1 && picture.getShort(i) == 0) {
        return i;
      }
      i += third == 0 ? 1 : START_CODE_BYTES;
    }
    return picture.limit();
  }
}
