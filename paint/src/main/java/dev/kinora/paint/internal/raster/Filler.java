package dev.kinora.paint.internal.raster;

import java.awt.Rectangle;
import java.util.Arrays;

/**
 * Fills polygons with exact coverage. Each edge leaves in the pixels that it crosses the change in
 * coverage that it makes, and a running sum along each row gives the coverage. For a glyph that is
 * several times as fast as setting up Java 2D. One thread uses it at a time.
 */
public final class Filler {
  private static final int BAND_SAMPLES = 1 << 17;

  /** All zero between calls. */
  private float[] changes = new float[0];

  /** Returns the part of a polygon that lies in an area. */
  public Mask fill(Polygon polygon, Rectangle area) {
    if (area.isEmpty()) {
      return Mask.EMPTY;
    }
    int width = area.width;
    int stride = width + 1;
    int bandRows = Math.max(1, BAND_SAMPLES / stride);
    if (changes.length < bandRows * stride) {
      changes = new float[Math.max(BAND_SAMPLES, stride)];
    }
    byte[] coverage = new byte[width * area.height];
    for (int top = 0; top < area.height; top += bandRows) {
      int rows = Math.min(bandRows, area.height - top);
      float left = area.x;
      float bandTop = area.y + top;
      for (int contour = 0; contour < polygon.contours; contour++) {
        int end = polygon.ends[contour];
        for (int from = end - 1, to = polygon.start(contour); to < end; from = to++) {
          edge(
              polygon.xs[from] - left,
              polygon.ys[from] - bandTop,
              polygon.xs[to] - left,
              polygon.ys[to] - bandTop,
              width,
              rows);
        }
      }
      for (int row = 0; row < rows; row++) {
        sum(row * stride, coverage, (top + row) * width, width);
      }
      Arrays.fill(changes, 0, rows * stride, 0);
    }
    return new Mask(new Rectangle(area), coverage);
  }

  private void sum(int from, byte[] coverage, int to, int width) {
    float[] steps = changes;
    float winding = 0;
    byte value = 0;
    for (int x = 0; x < width; x++) {
      float step = steps[from + x];
      if (step != 0) {
        winding += step;
        value = (byte) Math.min(255, (int) (Math.abs(winding) * 255 + 0.5f));
      }
      coverage[to + x] = value;
    }
  }

  private void edge(float x0, float y0, float x1, float y1, int width, int rows) {
    boolean down = y0 < y1;
    float top = down ? y0 : y1;
    float bottom = down ? y1 : y0;
    if (top == bottom || bottom <= 0 || top >= rows) {
      return;
    }
    double slope = ((double) x1 - x0) / ((double) y1 - y0);
    float y = top < 0 ? 0 : top;
    bottom = bottom > rows ? rows : bottom;
    float x = (float) (x0 + (y - (double) y0) * slope);
    for (int row = (int) y; y < bottom; row++) {
      float nextY = row + 1 < bottom ? row + 1 : bottom;
      float nextX = (float) (x0 + (nextY - (double) y0) * slope);
      cross(
          row * (width + 1),
          x < nextX ? x : nextX,
          x < nextX ? nextX : x,
          down ? nextY - y : y - nextY,
          width);
      x = nextX;
      y = nextY;
    }
  }

  /** Records the part of an edge that lies in one row. */
  private void cross(int row, float left, float right, float height, int width) {
    if (right <= 0) {
      changes[row] += height;
    } else if (left >= 0 && left < width && right <= (int) left + 1) {
      share(row, (int) left, (left + right) / 2, height);
    } else if (left < width) {
      float perPixel = height / (right - left);
      float x = left;
      if (x < 0) {
        changes[row] -= perPixel * x;
        x = 0;
      }
      for (int column = (int) x; x < right && column < width; column++) {
        float next = column + 1 < right ? column + 1 : right;
        share(row, column, (x + next) / 2, perPixel * (next - x));
        x = next;
      }
    }
  }

  private void share(int row, int column, float middle, float height) {
    float beyond = height * (middle - column);
    changes[row + column] += height - beyond;
    changes[row + column + 1] += beyond;
  }
}
