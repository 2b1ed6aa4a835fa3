package dev.kinora.paint.internal.plain;

import dev.kinora.paint.internal.line.Span;
import dev.kinora.text.Cue;

/**
 * A box's place across the writing direction, measured from the side where lines begin.
 *
 * @param extent the viewport's, in that direction
 * @param endPadding the fraction of it that is kept free after the last line
 */
record LinePlace(Cue cue, double extent, double endPadding) {
  /** The fraction of the viewport that is kept free before the first line. */
  static final double MARGIN = 0.04;

  /** Returns where a box starts, given how thick it is and the distance between its lines. */
  double start(double thickness, double pitch) {
    if (cue.line != null && cue.lineType == Cue.LineType.FRACTION) {
      return Span.part(cue.line, extent) - thickness * Span.share(cue.lineAnchor, 0);
    }
    double number = number();
    double start =
        number >= 0
            ? extent * MARGIN + number * pitch
            : extent * (1 - endPadding) + (number + 1) * pitch - thickness;
    return Span.keepInside(start, thickness, extent);
  }

  /**
   * Returns whether the box gives way to others. Text that flows between margins does, even at a
   * fraction; a sign at a point, or a panel with a colour of its own, does not.
   */
  boolean isMovable() {
    return cue.lineType != Cue.LineType.FRACTION
        || ((cue.size != null || cue.position == null) && cue.windowColor == null);
  }

  /** Returns whether it gives way towards the first line. */
  boolean movesBack() {
    return cue.lineType == Cue.LineType.FRACTION ? cue.lineAnchor == Cue.Anchor.END : number() < 0;
  }

  /** Rows are at the bottom by default, and columns at the side where they begin. */
  private double number() {
    if (cue.line != null) {
      return cue.line;
    }
    return cue.verticalType == null || cue.bitmap != null ? -1 : 0;
  }
}
