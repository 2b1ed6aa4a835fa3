package dev.kinora.text.internal.ass;

import java.util.List;

/** A command of a drawing or a vector clip, with all the points that follow its letter. */
public record PathCommand(Verb verb, List<Point> points) {
  public PathCommand {
    points = List.copyOf(points);
    if (points.isEmpty() && verb != Verb.CLOSE_SPLINE) {
      throw new IllegalArgumentException("A command of a drawing needs a point");
    }
  }

  /** What is done with the points. A path begins with a move. */
  public enum Verb {
    /** Closes the contour and begins another, at the last of the points. */
    MOVE('m'),
    /** Moves the pen and leaves the contour open. */
    MOVE_OPEN('n'),
    /** A straight line to each point. */
    LINE('l'),
    /** A cubic Bézier curve for each three points. */
    BEZIER('b'),
    /** A uniform cubic B-spline through the pen and at least three more control points. */
    SPLINE('s'),
    /** More control points for the spline. */
    EXTEND_SPLINE('p'),
    /** Closes the spline by repeating its first three control points. It has no points. */
    CLOSE_SPLINE('c');

    final char letter;

    Verb(char letter) {
      this.letter = letter;
    }
  }
}
