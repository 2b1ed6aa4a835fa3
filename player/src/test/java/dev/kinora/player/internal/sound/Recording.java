package dev.kinora.player.internal.sound;

import java.util.ArrayList;
import java.util.List;

/** What a device has played of a {@link NumberedSound}. */
final class Recording {
  /** Consecutive frames with no silence between them. */
  record Stretch(int first, int last) {}

  private final List<Stretch> stretches = new ArrayList<>();
  private int first;
  private int last;
  private boolean silent = true;

  synchronized void add(int number) {
    if (number != 0 && (silent || number != last + 1)) {
      if (first != 0) {
        stretches.add(new Stretch(first, last));
      }
      first = number;
    }
    silent = number == 0;
    last = silent ? last : number;
  }

  synchronized int last() {
    return last;
  }

  synchronized List<Stretch> stretches() {
    List<Stretch> all = new ArrayList<>(stretches);
    if (first != 0) {
      all.add(new Stretch(first, last));
    }
    return all;
  }

  /** Returns the stretches as they would be with all silence cut out. */
  List<Stretch> withoutSilence() {
    List<Stretch> joined = new ArrayList<>();
    for (Stretch next : stretches()) {
      int end = joined.size() - 1;
      if (end >= 0 && joined.get(end).last() + 1 == next.first()) {
        joined.set(end, new Stretch(joined.get(end).first(), next.last()));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }
}
