package dev.kinora.paint.internal.ass;

import dev.kinora.text.internal.ass.Tag;
import org.jspecify.annotations.Nullable;

/** Gives out the times of karaoke along an event. */
final class Song {
  private long clockMs;
  private Tag.@Nullable Highlight highlight;
  private @Nullable Syllable announced;
  private boolean breaks;

  record Syllable(Tag.Highlight highlight, long startMs, long endMs) {
    /** Returns when it goes over to the primary colour. */
    Timing.Span change() {
      return new Timing.Span(startMs, highlight == Tag.Highlight.SWEEP ? endMs : startMs);
    }

    /** Returns the times of what follows a change of look or row within the syllable. */
    Syllable rest() {
      return new Syllable(highlight, endMs, endMs);
    }
  }

  /** Returns whether the tag is one of karaoke. */
  boolean apply(Tag tag) {
    if (tag instanceof Tag.Karaoke karaoke) {
      long durationMs = (long) (karaoke.centiseconds() * 10);
      breaks = durationMs != 0 || karaoke.highlight() != highlight;
      highlight = karaoke.highlight();
      announced = new Syllable(highlight, clockMs, clockMs + durationMs);
      clockMs += durationMs;
      return true;
    } else if (tag instanceof Tag.KaraokeTime time) {
      clockMs = (long) (time.centiseconds() * 10);
      announced = null;
      breaks = false;
      return true;
    }
    return false;
  }

  /** Returns whether the next text begins a run. After {@code \k0} it goes on with the last. */
  boolean breaksRun() {
    return breaks;
  }

  /** Returns the syllable of the next text, or null if karaoke has not begun. */
  @Nullable Syllable next() {
    Syllable syllable =
        announced != null || highlight == null
            ? announced
            : new Syllable(highlight, clockMs, clockMs);
    announced = null;
    breaks = false;
    return syllable;
  }
}
