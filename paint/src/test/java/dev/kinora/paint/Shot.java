package dev.kinora.paint;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** A painted picture, and measurements of the ink in it. The background is transparent. */
record Shot(BufferedImage image) {
  static final int RED = 0xFFFF0000;
  static final int GREEN = 0xFF00FF00;
  static final int BLUE = 0xFF0000FF;
  static final int WHITE = 0xFFFFFFFF;
  static final int BLACK = 0xFF000000;

  /** Returns the bounds of all that is plainly visible. */
  Rectangle ink() {
    return bounds(Shot::isVisible, 0, image.getHeight());
  }

  /** Returns the bounds of the ink that has a colour, which there must be. */
  Rectangle ink(int argb) {
    Rectangle ink = bounds(near(argb), 0, image.getHeight());
    assertThat(ink.isEmpty()).as("lacks ink of colour %08X", argb).isFalse();
    return ink;
  }

  boolean has(int argb) {
    return count(argb) > 0;
  }

  long count(int argb) {
    return Arrays.stream(pixels()).filter(near(argb)).count();
  }

  boolean isBlank() {
    return Arrays.stream(pixels()).allMatch(pixel -> pixel >>> 24 == 0);
  }

  /** Returns the bounds of each band of ink, from the top. */
  List<Rectangle> rows() {
    List<Rectangle> rows = new ArrayList<>();
    boolean inRow = false;
    for (int y = 0; y < image.getHeight(); y++) {
      Rectangle line = inkInLine(y);
      if (!line.isEmpty() && inRow) {
        rows.get(rows.size() - 1).add(line);
      } else if (!line.isEmpty()) {
        rows.add(line);
      }
      inRow = !line.isEmpty();
    }
    return rows;
  }

  /** Returns how far to the right the top of the ink begins, against its bottom. */
  int lean() {
    Rectangle ink = ink();
    return inkInLine(ink.y + 1).x - inkInLine(ink.y + ink.height - 2).x;
  }

  Rectangle inkInLine(int y) {
    return bounds(Shot::isVisible, y, y + 1);
  }

  int alphaAt(int x, int y) {
    return image.getRGB(x, y) >>> 24;
  }

  int[] pixels() {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  private static boolean isVisible(int pixel) {
    return pixel >>> 24 >= 0x40;
  }

  private static IntPredicate near(int argb) {
    return pixel -> {
      for (int shift = 0; shift < 32; shift += 8) {
        if (Math.abs(((pixel >>> shift) & 0xFF) - ((argb >>> shift) & 0xFF)) > 24) {
          return false;
        }
      }
      return true;
    };
  }

  private Rectangle bounds(IntPredicate test, int top, int bottom) {
    Rectangle bounds = new Rectangle(-1, -1);
    int[] pixels = pixels();
    for (int i = top * image.getWidth(), end = bottom * image.getWidth(); i < end; i++) {
      if (pixels[i] != 0 && test.test(pixels[i])) {
        bounds.add(new Rectangle(i % image.getWidth(), i / image.getWidth(), 1, 1));
      }
    }
    return bounds;
  }
}
