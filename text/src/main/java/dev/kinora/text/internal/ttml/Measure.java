package dev.kinora.text.internal.ttml;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A length as it is written. */
record Measure(float value, String unit) {
  private static final Pattern SYNTAX =
      Pattern.compile("([+-]?(?:\\d{1,9}(?:\\.\\d*+)?|\\.\\d++))(px|em|c|%|rw|rh|pt|)");

  /** Reads a length. As old DFXP players did, it takes points and bare numbers for pixels. */
  static @Nullable Measure parse(String word) {
    Matcher matcher = SYNTAX.matcher(word);
    if (!matcher.matches()) {
      return null;
    }
    String unit = matcher.group(2);
    return new Measure(
        Float.parseFloat(matcher.group(1)), unit.isEmpty() || unit.equals("pt") ? "px" : unit);
  }

  /** Reads between a least and a greatest number of lengths, or returns null. */
  static @Nullable List<Measure> parseAll(String value, int least, int most) {
    List<String> words = StyleValues.words(value);
    List<Measure> measures = words.stream().map(Measure::parse).filter(Objects::nonNull).toList();
    return measures.size() == words.size() && words.size() >= least && words.size() <= most
        ? measures
        : null;
  }

  boolean isPercentage() {
    return unit.equals("%");
  }
}
