package dev.kinora.paint.internal.plain;

import dev.kinora.paint.internal.Screen;
import dev.kinora.paint.internal.line.Span;
import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.internal.bitmap.BitmapCanvas;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Where an image goes. */
final class ImagePlace {
  /** Rounding a frame to whole or even pixels changes its shape by less than this. */
  private static final double SHAPE_TOLERANCE = 0.01;

  private static final double MAX_SIDE = 1 << 20;

  private ImagePlace() {}

  static Rectangle of(Cue cue, CueImage image, Screen screen) {
    Rectangle2D frame = frame(cue, screen);
    double shape = (double) image.width / image.height;
    double width;
    if (cue.size != null) {
      width = Span.part(cue.size, frame.getWidth());
    } else if (cue.bitmapHeight != null) {
      width = Span.part(cue.bitmapHeight, frame.getHeight()) * shape;
    } else if (cue.position == null
        && cue.line == null
        && Math.abs(shape * screen.height() / screen.width() - 1) <= SHAPE_TOLERANCE) {
      return screen.bounds();
    } else {
      width = Math.min(frame.getWidth() / 2, frame.getHeight() / 10 * shape);
    }
    double height =
        cue.bitmapHeight != null ? Span.part(cue.bitmapHeight, frame.getHeight()) : width / shape;
    if (width <= 0 || height <= 0) {
      return new Rectangle();
    }
    width = Math.min(width, MAX_SIDE);
    height = Math.min(height, MAX_SIDE);
    double x =
        frame.getX()
            + (cue.position == null
                ? (frame.getWidth() - width) / 2
                : Span.part(cue.position, frame.getWidth())
                    - width * Span.share(cue.positionAnchor, 0));
    double y =
        frame.getY()
            + new LinePlace(cue, frame.getHeight(), screen.style().bottomPaddingFraction)
                .start(height, height);
    // Each edge is rounded by itself, so that images that touch leave no gap.
    int left = (int) Math.round(x);
    int top = (int) Math.round(y);
    return new Rectangle(
        left,
        top,
        Math.max(1, (int) Math.round(x + width) - left),
        Math.max(1, (int) Math.round(y + height) - top));
  }

  /**
   * Returns the rectangle that the cue's fractions are of. A canvas is fitted whole into the
   * viewport, so its images keep their shape, stay on the screen and never run into each other.
   */
  private static Rectangle2D frame(Cue cue, Screen screen) {
    if (!(cue.typesetting instanceof BitmapCanvas canvas)) {
      return screen.bounds();
    }
    double shape = shape(canvas, (double) screen.width() / screen.height());
    double width = Math.min(screen.width(), screen.height() * shape);
    double height = width / shape;
    return new Rectangle2D.Double(
        (screen.width() - width) / 2, (screen.height() - height) / 2, width, height);
  }

  /** A canvas of standard definition has the pixels of its video, which are seldom square. */
  private static double shape(BitmapCanvas canvas, double viewportShape) {
    double own = (double) canvas.width() / canvas.height();
    boolean standard =
        (canvas.width() == 720 || canvas.width() == 704)
            && (canvas.height() == 480 || canvas.height() == 576);
    return standard
        ? Collections.min(
            List.of(own, 4.0 / 3, 16.0 / 9),
            Comparator.comparingDouble(shape -> Math.abs(shape - viewportShape)))
        : own;
  }
}
