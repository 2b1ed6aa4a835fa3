package dev.kinora.io.internal;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import dev.kinora.ErrorCode;
import dev.kinora.data.HttpStatusException;
import dev.kinora.data.LoadException;
import dev.kinora.internal.RetryAfter;
import dev.kinora.io.RetryPolicy;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.UnknownServiceException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import javax.net.ssl.SSLException;

/** The policy that {@link RetryPolicy#backoff} describes. */
public record Backoff(int maxRetries, Duration firstDelay, Duration maxDelay)
    implements RetryPolicy {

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
    Duration asked = RetryAfter.of(failure.exception(), failure.currentTimeMillis());
    if (failure.count() > maxRetries
        || !mayGetBetter(failure.exception())
        || asked.compareTo(RetryAfter.LONGEST_WAIT) > 0) {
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
}
