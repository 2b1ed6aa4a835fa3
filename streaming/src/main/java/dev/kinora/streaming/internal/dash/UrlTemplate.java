package dev.kinora.streaming.internal.dash;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Substitution;
import dev.kinora.streaming.internal.xml.XmlElement;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A URL with identifiers between dollar signs (ISO/IEC 23009-1, 5.3.9.4.4). */
record UrlTemplate(String text, String representationId, long bandwidth) {
  private static final Pattern IDENTIFIER =
      Pattern.compile(
          "\\$(?:(RepresentationID|Number|Time|Bandwidth)(?:%(\\d*+)([diuxXo])?)?)?\\$");

  /**
   * Substitutes every identifier. A dollar sign that starts none stays as it is.
   *
   * @return null if the result is too long
   */
  @Nullable String expand(long number, long time) throws LoadException {
    return Substitution.apply(
        IDENTIFIER,
        text,
        match ->
            switch (requireNonNullElse(match.group(1), "")) {
              case "RepresentationID" -> representationId;
              case "Number" -> format(number, match);
              case "Time" -> format(time, match);
              case "Bandwidth" -> format(bandwidth, match);
              default -> "$";
            });
  }

  private static String format(long value, MatchResult tag) {
    String digits =
        switch (requireNonNullElse(tag.group(3), "d")) {
          case "x" -> Long.toHexString(value);
          case "X" -> Long.toHexString(value).toUpperCase(Locale.ROOT);
          case "o" -> Long.toOctalString(value);
          default -> Long.toString(value);
        };
    int width = Math.min(XmlElement.describing(tag.group(2)), ManifestBudget.MAX_VALUE_CHARS + 1);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
