package dev.kinora.internal;

import dev.kinora.data.HttpStatusException;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads how long a server has asked to be left alone (RFC 9110, 10.2.3). */
public final class RetryAfter {
  /** The longest that a request waits for that reason. */
  public static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

  private RetryAfter() {}

  /** Returns the time, or zero. A date counts against the server's own clock if it tells that. */
  public static Duration of(@Nullable IOException failure, long currentTimeMillis) {
    if (!(failure instanceof HttpStatusException http)) {
      return Duration.ZERO;
    }
    String value = header(http, "retry-after");
    if (value.matches("\\d+")) {
      BigInteger seconds = new BigInteger(value).min(BigInteger.valueOf(Integer.MAX_VALUE));
      return Duration.ofSeconds(seconds.longValue());
    }
    Instant now = parseDate(header(http, "date")).orElse(Instant.ofEpochMilli(currentTimeMillis));
    return Duration.between(now, parseDate(value).filter(now::isBefore).orElse(now));
  }

  /** Returns how long to wait for one who will ask again whatever the server says. */
  public static long waitUs(@Nullable IOException failure, Clock clock) {
    Duration asked = of(failure, clock.currentTimeMillis());
    return TimeUnit.MICROSECONDS.convert(asked.compareTo(LONGEST_WAIT) < 0 ? asked : LONGEST_WAIT);
  }

  private static String header(HttpStatusException http, String name) {
    return String.join(",", http.headers.getOrDefault(name, List.of()));
  }

  private static Optional<Instant> parseDate(String text) {
    try {
      return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
