package dev.kinora.text.internal.ttml;

import dev.kinora.text.TimedCue;

/** The time from a begin up to an end. Either may be {@link TimedCue#OPEN}, for never. */
record Interval(long beginUs, long endUs) {
  static final Interval ALWAYS = new Interval(0, TimedCue.OPEN);

  boolean isEmpty() {
    return endUs <= beginUs;
  }

  Interval within(Interval other) {
    return new Interval(Math.max(beginUs, other.beginUs), Math.min(endUs, other.endUs));
  }

  /** Returns the shortest interval that holds both. */
  Interval spanning(Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return new Interval(Math.min(beginUs, other.beginUs), Math.max(endUs, other.endUs));
  }
}
