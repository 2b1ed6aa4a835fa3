package dev.kinora.streaming.internal.model;

import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The time of day as a stream's server has it. The best source wins: one that the manifest names,
 * the application's, the {@code Date} of responses if the local clock is far from it, and the local
 * clock.
 */
public final class ServerClock {
  /** A date is cut to the second, and is older still by the time that it arrives. */
  private static final long DATE_SLACK_US = 2_500_000;

  private final Clock clock;
  private final @Nullable LongSupplier applicationTimeMs;

  /** These are times of day less times of the player's clock. */
  private long measuredUs = Times.UNSET;

  private long datedUs = Times.UNSET;

  public ServerClock(Clock clock, @Nullable LongSupplier applicationTimeMs) {
    this.clock = clock;
    this.applicationTimeMs = applicationTimeMs;
  }

  /** Returns the time in microseconds since the Unix epoch. */
  public long nowUs() {
    return clock.nowUs() + offsetUs();
  }

  /** Returns the time of the player's clock at which it is a time of day. */
  public long toClockUs(long epochUs) {
    return epochUs - offsetUs();
  }

  /** Returns whether the local clock is all there is to go by. */
  public synchronized boolean isUnchecked() {
    return measuredUs == Times.UNSET && applicationTimeMs == null && datedUs == Times.UNSET;
  }

  /** Takes a time of day that held at a time of the player's clock. */
  public synchronized void set(long epochUs, long clockUs) {
    measuredUs = epochUs - clockUs;
  }

  /** Takes the headers of a response that has just come. */
  public synchronized void noteDate(Map<String, List<String>> headers) {
    long dateUs = dateUs(headers);
    if (dateUs != Times.UNSET) {
      // A cache can make a date too early, but nothing makes it too late.
      datedUs = Math.max(datedUs, dateUs - clock.nowUs());
    }
  }

  /** Returns a response's date, with its age added, or {@link Times#UNSET}. */
  public static long dateUs(Map<String, List<String>> headers) {
    String date = String.join("", headers.getOrDefault("date", List.of()));
    String age = String.join("", headers.getOrDefault("age", List.of()));
    try {
      long seconds =
          date.isEmpty()
              ? 0
              : OffsetDateTime.parse(date, DateTimeFormatter.RFC_1123_DATE_TIME).toEpochSecond();
      return seconds <= 0
          ? Times.UNSET
          : (seconds + (age.matches("\\d{1,9}") ? Long.parseLong(age) : 0)) * 1_000_000;
    } catch (DateTimeParseException e) {
      return Times.UNSET;
    }
  }

  private synchronized long offsetUs() {
    if (measuredUs != Times.UNSET) {
      return measuredUs;
    } else if (applicationTimeMs != null) {
      return Times.msToUs(applicationTimeMs.getAsLong()) - clock.nowUs();
    }
    long localUs = Times.msToUs(clock.currentTimeMillis()) - clock.nowUs();
    return datedUs == Times.UNSET
            || (localUs > datedUs - 100_000 && localUs < datedUs + DATE_SLACK_US)
        ? localUs
        : datedUs;
  }
}
