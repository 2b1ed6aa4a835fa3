package dev.kinora.app.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Guesses which name a mistyped word was meant to be. */
final class Spelling {
  private static final int MAX_EDITS = 2;

  private Spelling() {}

  /** Returns the name that is fewest edits away, if it is close or the word is its beginning. */
  static Optional<String> nearest(String word, Collection<String> names) {
    String typed = word.toLowerCase(Locale.ROOT);
    return names.stream()
        .filter(name -> typed.length() > MAX_EDITS)
        .filter(name -> name.startsWith(typed) || edits(typed, name) <= MAX_EDITS)
        .min(Comparator.comparingInt(name -> edits(typed, name)));
  }

  /** The Levenshtein distance. */
  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int[] next = new int[row.length];
      next[0] = i + 1;
      for (int j = 0; j < to.length(); j++) {
        int replaced = row[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        next[j + 1] = Math.min(replaced, Math.min(row[j + 1], next[j]) + 1);
      }
      row = next;
    }
    return row[to.length()];
  }
}
