package dev.kinora.text.internal.png;

import dev.kinora.text.SubtitleException;
import java.nio.ByteBuffer;

/** Turns the samples of a row into ARGB, by the file's colour type, depth and transparency. */
final class PixelFormat {
  private static final int GREY = 0;
  private static final int RGB = 2;
  private static final int INDEXED = 3;
  private static final int GREY_ALPHA = 4;
  static final int RGBA = 6;

  private final int type;
  private final int depth;
  private final int channels;
  private final ByteBuffer palette;
  private final ByteBuffer transparency;

  PixelFormat(int type, int depth, ByteBuffer palette, ByteBuffer transparency)
      throws SubtitleException {
    this.type = type;
    this.depth = depth;
    this.palette = palette;
    this.transparency = transparency;
    channels =
        switch (type) {
          case GREY, INDEXED -> 1;
          case GREY_ALPHA -> 2;
          case RGB -> 3;
          case RGBA -> 4;
          default -> throw new SubtitleException("the PNG has the unknown colour type " + type);
        };
    if (Integer.bitCount(depth) != 1
        || depth < (channels == 1 ? 1 : 8)
        || depth > (type == INDEXED ? 8 : 16)) {
      throw new SubtitleException("the PNG's colour type does not allow a depth of " + depth);
    }
    if (type == INDEXED && !palette.hasRemaining()) {
      throw new SubtitleException("the PNG has no palette");
    }
  }

  int bitsPerPixel() {
    return channels * depth;
  }

  int argb(byte[] row, int x) {
    int first = x * channels;
    if (type == INDEXED) {
      return lookUp(sample(row, first));
    }
    int step = channels >= 3 ? 1 : 0;
    int alpha;
    if (type == GREY_ALPHA || type == RGBA) {
      alpha = level(row, first + channels - 1);
    } else {
      alpha = isTransparentColor(row, first) ? 0 : 0xFF;
    }
    return alpha << 24
        | level(row, first) << 16
        | level(row, first + step) << 8
        | level(row, first + 2 * step);
  }

  private int lookUp(int index) {
    int alpha = index < transparency.limit() ? transparency.get(index) & 0xFF : 0xFF;
    int at = 3 * index;
    // Section 13.1 suggests black for an index past the palette.
    return at + 3 > palette.limit()
        ? alpha << 24
        : alpha << 24 | (palette.getShort(at) & 0xFFFF) << 8 | (palette.get(at + 2) & 0xFF);
  }

  private boolean isTransparentColor(byte[] row, int first) {
    boolean same = transparency.limit() >= 2 * channels;
    for (int i = 0; same && i < channels; i++) {
      same = sample(row, first + i) == (transparency.getShort(2 * i) & 0xFFFF);
    }
    return same;
  }

  private int level(byte[] row, int index) {
    int max = (1 << depth) - 1;
    return depth == 8 ? row[index] & 0xFF : (sample(row, index) * 0xFF + max / 2) / max;
  }

  private int sample(byte[] row, int index) {
    if (depth == 16) {
      return (row[2 * index] & 0xFF) << 8 | (row[2 * index + 1] & 0xFF);
    }
    int perByte = 8 / depth;
    return (row[index / perByte] >> (8 - depth - index % perByte * depth)) & ((1 << depth) - 1);
  }
}
