package dev.kinora.text.internal.tx3g;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The style of the characters from start up to end (TS 26.245, 5.15). */
record StyleRecord(int start, int end, int fontId, int face, int size, int color) {
  static final int BYTES = 12;

  static StyleRecord read(ByteBuffer in) {
    return new StyleRecord(
        in.getChar(), in.getChar(), in.getChar(), in.get(), in.get() & 0xFF, readColor(in));
  }

  /** Reads RGBA, and returns ARGB. */
  static int readColor(ByteBuffer in) {
    return Integer.rotateRight(in.getInt(), 8);
  }

  @Nullable Boolean hasFace(int bit) {
    return (face & bit) != 0 ? true : null;
  }
}
