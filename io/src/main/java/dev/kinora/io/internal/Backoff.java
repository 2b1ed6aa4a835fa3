package dev.kinora.io.internal;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import dev.kinora.ErrorCode;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.io.RetryPolicy;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.math.BigInteger;
import java.net.UnknownServiceException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import javax.net.ssl.SSLException;

/** The policy that {@link RetryPolicy#backoff} describes. */
public record Backoff(int maxRetries, Duration firstDelay, Duration maxDelay)
    implements RetryPolicy {
  private static final Duration MAX_RETRY_AFTER = Duration.ofSeconds(30);

  /** A {@link LoadException} is among them because one without a cause is a source's verdict. */
  private static final List<Class<? extends IOException>> LASTING_CAUSES =
      List.of(
          LoadException.class,
          FileNotFoundException.class,
          FileSystemException.class,
          SSLException.class,
          UnknownServiceException.class,
          ZipException.class);

  @Override
  public Optional<Duration> retryDelay(Failure failure) {
    Duration asked = retryAfter(failure);
    if (failure.count() > maxRetries
        || !mayGetBetter(failure.exception())
        || asked.compareTo(MAX_RETRY_AFTER) > 0) {
      return Optional.empty();
    }
    double fullUs =
        Math.min(
            Math.scalb((double) MICROSECONDS.convert(firstDelay), failure.count() - 1),
            (double) MICROSECONDS.convert(maxDelay));
    Duration delay = Duration.of((long) (fullUs * (1 - failure.jitter() / 2)), ChronoUnit.MICROS);
    return Optional.of(delay.compareTo(asked) > 0 ? delay : asked);
  }

  private static boolean mayGetBetter(IOException exception) {
    if (exception instanceof HttpStatusException http) {
      int status = http.statusCode;
      return status == 408
          || status == 429
          || (status / 100 == 5 && status != 501 && status != 505);
    } else if (exception instanceof LoadException load && load.errorCode != ErrorCode.IO) {
      return false;
    }
    // The deepest cause decides: a handshake can fail because the connection was cut.
    List<Throwable> chain = Failures.chain(exception);
    Throwable root = chain.get(chain.size() - 1);
    return root instanceof IOException
        && LASTING_CAUSES.stream().noneMatch(type -> type.isInstance(root));
  }

  /** Reads seconds or a date (RFC 9110, 10.2.3), the latter against the server's own clock. */
  private static Duration retryAfter(Failure failure) {
    if (!(failure.exception() instanceof HttpStatusException http)) {
      return Duration.ZERO;
    }
    String value = header(http, "retry-after");
    if (value.matches("\\d+")) {
      BigInteger seconds = new BigInteger(value).min(BigInteger.valueOf(Integer.MAX_VALUE));
      return Duration.ofSeconds(seconds.longValue());
    }
    Instant now =
        parseDate(header(http, "date")).orElse(Instant.ofEpochMilli(failure.currentTimeMillis()));
    return Duration.between(now, parseDate(value).orElse(now));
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
