package dev.kinora.paint.internal.line;

/** How far something extends from a baseline, on the side of the letters' tops and on the other. */
public record Reach(double over, double under) {
  public Reach union(Reach other) {
    return new Reach(Math.max(over, other.over), Math.max(under, other.under));
  }

  public double height() {
    return over + under;
  }

  /** Returns this in whole pixels, so that rows of it neither overlap nor leave a seam. */
  public Reach rounded() {
    return new Reach(Math.rint(over), Math.rint(height()) - Math.rint(over));
  }
}
