package dev.kinora.paint.internal.plain;

import dev.kinora.paint.internal.Escape;
import dev.kinora.paint.internal.Screen;
import dev.kinora.paint.internal.line.Shear;
import dev.kinora.paint.internal.line.Span;
import dev.kinora.text.Cue;
import dev.kinora.text.Cue.VerticalType;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import org.jspecify.annotations.Nullable;

/**
 * Where a block of text goes. Text is laid out in rows, with x along the writing direction; for
 * vertical text the whole is then turned a quarter clockwise.
 */
final class TextPlace {
  private final Cue cue;
  private final Screen screen;
  private final double length;
  private final LinePlace line;

  TextPlace(Cue cue, Screen screen) {
    this.cue = cue;
    this.screen = screen;
    boolean vertical = cue.verticalType != null;
    length = vertical ? screen.height() : screen.width();
    line =
        vertical
            ? new LinePlace(cue, screen.width(), LinePlace.MARGIN)
            : new LinePlace(cue, screen.height(), screen.style().bottomPaddingFraction);
  }

  /** Returns how long a row may be. */
  double room() {
    if (cue.size != null) {
      return Math.max(0, Span.part(cue.size, length));
    }
    double whole = length * (1 - 2 * LinePlace.MARGIN);
    if (cue.position == null || cue.positionAnchor == null) {
      return whole;
    }
    double free =
        switch (cue.positionAnchor) {
          case START -> 1 - cue.position;
          case MIDDLE -> 2 * Math.min(cue.position, 1 - cue.position);
          case END -> cue.position;
        };
    // Text near an edge is better moved inwards than wrapped to a word a row.
    return Span.clamp(free * length, length / 2, whole);
  }

  /** Returns a block's box, with y measured from the side where lines begin. */
  Rectangle2D box(Block block) {
    double width = block.box().getWidth();
    double height = block.box().getHeight();
    double x;
    if (cue.position == null) {
      double margin = Span.clamp((length - width) / 2, 0, length * LinePlace.MARGIN);
      x = margin + (length - 2 * margin - width) * block.share();
    } else {
      x = Span.part(cue.position, length) - width * Span.share(cue.positionAnchor, block.share());
    }
    // Only a place outside the viewport says that the text is meant to be cut off.
    if (isInside(cue.position)) {
      double inset = block.text().getX();
      x = Span.keepInside(x + inset, block.text().getWidth(), length) - inset;
    }
    double y = line.start(height, block.pitch());
    if (isInside(cue.line)) {
      y = Span.keepInside(y, height, line.extent());
    }
    return new Rectangle2D.Double(x, y, width, height);
  }

  private static boolean isInside(@Nullable Float fraction) {
    return fraction == null || (fraction >= 0 && fraction <= 1);
  }

  /** Returns the way from a block's own coordinates to the viewport's. */
  AffineTransform transform(Rectangle2D box) {
    // Whole pixels keep baselines and the edges of backgrounds sharp.
    double along = Math.rint(box.getX());
    AffineTransform transform;
    if (cue.verticalType == null) {
      transform = AffineTransform.getTranslateInstance(along, Math.rint(box.getY()));
    } else {
      double right =
          cue.verticalType == VerticalType.RIGHT_TO_LEFT
              ? screen.width() - box.getY()
              : box.getMaxY();
      transform = AffineTransform.getTranslateInstance(Math.rint(right), along);
      transform.quadrantRotate(1);
    }
    if (cue.shearDegrees != null) {
      transform.concatenate(
          Shear.about(box.getHeight() / 2, cue.shearDegrees, cue.verticalType != null));
    }
    return transform;
  }

  Escape escape() {
    if (!line.isMovable()) {
      return Escape.NONE;
    } else if (cue.verticalType == null) {
      return line.movesBack() ? Escape.UP : Escape.DOWN;
    }
    return line.movesBack() == (cue.verticalType == VerticalType.RIGHT_TO_LEFT)
        ? Escape.RIGHT
        : Escape.LEFT;
  }
}
