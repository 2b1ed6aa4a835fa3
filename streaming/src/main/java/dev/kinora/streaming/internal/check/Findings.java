package dev.kinora.streaming.internal.check;

import dev.kinora.streaming.internal.check.Finding.Kind;
import dev.kinora.streaming.internal.check.Finding.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Collects the findings of one rendition, in bounded memory however many faults there are. */
final class Findings {
  /** The last entry of a kind takes in all that follow it. */
  static final int MAX_ENTRIES_OF_A_KIND = 10;

  private final Map<Kind, List<Finding>> byKind = new EnumMap<>(Kind.class);

  void add(Kind kind, Place place, String message) {
    add(new Finding(kind, message, place, place, 1));
  }

  void addAll(Findings others) {
    others.toList().forEach(this::add);
  }

  /** Returns them in order of time. */
  List<Finding> toList() {
    return byKind.values().stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingLong(finding -> finding.first().timeUs()))
        .toList();
  }

  private void add(Finding next) {
    List<Finding> entries = byKind.computeIfAbsent(next.kind(), kind -> new ArrayList<>());
    Finding open = entries.isEmpty() ? null : entries.get(entries.size() - 1);
    if (open != null && (entries.size() == MAX_ENTRIES_OF_A_KIND || continues(open, next))) {
      entries.set(
          entries.size() - 1,
          new Finding(
              open.kind(), open.message(), open.first(), next.last(), open.count() + next.count()));
    } else {
      entries.add(next);
    }
  }

  private static boolean continues(Finding open, Finding next) {
    Long last = open.last().segment();
    Long now = next.first().segment();
    if (last == null || now == null) {
      return open.message().equals(next.message());
    }
    return (now - last == 0 || now - last == 1) && gist(open).equals(gist(next));
  }

  /** Returns the message without the figures and the URL, which differ from segment to segment. */
  private static String gist(Finding finding) {
    return finding.message().replaceAll("[\\d.]+", "");
  }
}
