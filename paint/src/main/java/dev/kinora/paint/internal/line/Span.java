package dev.kinora.paint.internal.line;

import dev.kinora.text.Cue.Alignment;
import dev.kinora.text.Cue.Anchor;
import org.jspecify.annotations.Nullable;

/** Arithmetic along one axis. */
public final class Span {
  /** How many viewports away a place can be. Any further is as invisible, and could overflow. */
  private static final double MAX_FRACTION = 16;

  private Span() {}

  public static double clamp(double value, double min, double max) {
    return Math.max(min, Math.min(max, value));
  }

  /** Returns a fraction of the viewport's extent. */
  public static double part(float fraction, double extent) {
    return clamp(fraction, -MAX_FRACTION, MAX_FRACTION) * extent;
  }

  /** Returns how much of a box lies before its anchor. */
  public static double share(@Nullable Anchor anchor, double ifUnset) {
    return anchor == null
        ? ifUnset
        : switch (anchor) {
          case START -> 0;
          case MIDDLE -> 0.5;
          case END -> 1;
        };
  }

  /** Returns how much of the free space lies to the left of aligned text. */
  public static double share(Alignment alignment, boolean rightToLeft) {
    return switch (alignment) {
      case LEFT -> 0;
      case CENTER -> 0.5;
      case RIGHT -> 1;
      case START, JUSTIFY -> rightToLeft ? 1 : 0;
      case END -> rightToLeft ? 0 : 1;
    };
  }

  /** Returns the nearest start that keeps a length inside an extent, or else centres it. */
  public static double keepInside(double start, double length, double extent) {
    return length > extent ? (extent - length) / 2 : clamp(start, 0, extent - length);
  }
}
