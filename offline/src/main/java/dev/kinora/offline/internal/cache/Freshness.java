package dev.kinora.offline.internal.cache;

import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** What an answer's headers allow a private cache to do (RFC 9111). */
final class Freshness {
  /** For an answer that names no lifetime (4.2.2). */
  private static final long DEFAULT_LIFETIME_MS = 24 * 3_600_000;

  private Freshness() {}

  /** A body without a length may be endless, and one that was cut may look whole. */
  static boolean allowsKeeping(DataStream answer) {
    return answer.isSeekable()
        && answer.resourceLength() != DataSpec.LENGTH_UNSET
        && !listed(answer.headers(), "cache-control").contains("no-store")
        && !listed(answer.headers(), "vary").contains("*");
  }

  /** Returns for how long an answer may be used without asking the server. */
  static long lifetimeMs(Map<String, List<String>> headers, long nowMs) {
    List<String> directives = listed(headers, "cache-control");
    if (directives.contains("no-cache")) {
      return 0;
    }
    long ageMs =
        listed(headers, "age").stream().mapToLong(Freshness::secondsToMs).findFirst().orElse(0);
    OptionalLong maxAgeMs =
        directives.stream()
            .filter(directive -> directive.startsWith("max-age="))
            .mapToLong(directive -> secondsToMs(directive.substring("max-age=".length())))
            .min();
    if (maxAgeMs.isPresent()) {
      return Math.max(0, maxAgeMs.getAsLong() - ageMs);
    } else if (headers.containsKey("expires")) {
      // A date that cannot be read is in the past (5.3).
      return Math.max(0, dateMs(headers, "expires", 0) - dateMs(headers, "date", nowMs) - ageMs);
    }
    return DEFAULT_LIFETIME_MS;
  }

  private static List<String> listed(Map<String, List<String>> headers, String name) {
    return headers.getOrDefault(name, List.of()).stream()
        .flatMap(value -> Stream.of(value.split(",", -1)))
        .map(item -> item.replaceAll("[\\s\"]", "").toLowerCase(Locale.ROOT))
        .toList();
  }

  /** A number that is too large counts as 2^31 (1.2.2), and one that is malformed as 0. */
  private static long secondsToMs(String text) {
    return text.matches("[0-9]+") ? 1000 * (long) Math.min(Double.parseDouble(text), 0x1p31) : 0;
  }

  private static long dateMs(Map<String, List<String>> headers, String name, long fallbackMs) {
    try {
      String text = headers.getOrDefault(name, List.of()).stream().findFirst().orElse("");
      return ZonedDateTime.parse(text.strip(), DateTimeFormatter.RFC_1123_DATE_TIME)
          .toInstant()
          .toEpochMilli();
    } catch (DateTimeParseException e) {
      return fallbackMs;
    }
  }
}
