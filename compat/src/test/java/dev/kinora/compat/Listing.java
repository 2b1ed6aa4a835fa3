package dev.kinora.compat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * Facts on which a program may rely, under the type or the command that each is about. In a file a
 * subject starts its line, and its facts follow, indented.
 */
final class Listing {
  private static final String INDENT = "  ";

  private final SortedMap<String, Set<String>> facts = new TreeMap<>();

  static Listing parse(List<String> lines) {
    Listing listing = new Listing();
    String subject = "";
    for (String line : lines) {
      if (line.startsWith(INDENT)) {
        listing.add(subject, line.strip());
      } else if (!line.isBlank()) {
        subject = line.strip();
      }
    }
    return listing;
  }

  void add(String subject, String fact) {
    facts.computeIfAbsent(subject, any -> new LinkedHashSet<>()).add(fact);
  }

  /** Returns what is here and not in the other, each as "subject: fact". */
  List<String> without(Listing other) {
    return select((subject, fact) -> !other.has(subject, fact));
  }

  /** Returns the changes from a release to this that could stop a program from working. */
  List<String> breaksOf(Listing released) {
    List<String> newDuties =
        select(
            (subject, fact) ->
                released.has(subject, Signatures.EXTENSIBLE)
                    && !released.has(subject, fact)
                    && fact.matches("(protected )?abstract .*\\(.*"));
    return Stream.concat(
            released.without(this).stream().map("gone or changed: "::concat),
            newDuties.stream().map("needs a default: "::concat))
        .toList();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    facts.forEach(
        (subject, lines) -> {
          text.append(text.isEmpty() ? "" : "\n").append(subject).append('\n');
          lines.forEach(fact -> text.append(INDENT).append(fact).append('\n'));
        });
    return text.toString();
  }

  private boolean has(String subject, String fact) {
    return facts.getOrDefault(subject, Set.of()).contains(fact);
  }

  private List<String> select(BiPredicate<String, String> test) {
    List<String> found = new ArrayList<>();
    facts.forEach(
        (subject, lines) ->
            lines.stream()
                .filter(fact -> test.test(subject, fact))
                .forEach(fact -> found.add(subject + ": " + fact)));
    return found;
  }
}
