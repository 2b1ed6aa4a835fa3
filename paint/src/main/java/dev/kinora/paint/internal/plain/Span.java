package dev.kinora.paint.internal.plain;

import dev.kinora.text.Cue.Anchor;
import org.jspecify.annotations.Nullable;

/** Arithmetic along one axis. */
final class Span {
  /** How many viewports away a place can be. Any further is as invisible, and could overflow. */
  private static final double MAX_FRACTION = 16;

  private Span() {}

  static double clamp(double value, double min, double max) {
    return Math.max(min, Math.min(max, value));
  }

  /** Returns a fraction of the viewport's extent. */
  static double part(float fraction, double extent) {
    return clamp(fraction, -MAX_FRACTION, MAX_FRACTION) * extent;
  }

  /** Returns how much of a box lies before its anchor. */
  static double share(@Nullable Anchor anchor, double ifUnset) {
    return anchor == null
        ? ifUnset
        : switch (anchor) {
          case START -> 0;
          case MIDDLE -> 0.5;
          case END -> 1;
        };
  }

  /** Returns the nearest start that keeps a length inside an extent, or else centres it. */
  static double keepInside(double start, double length, double extent) {
    return length > extent ? (extent - length) / 2 : clamp(start, 0, extent - length);
  }
}
