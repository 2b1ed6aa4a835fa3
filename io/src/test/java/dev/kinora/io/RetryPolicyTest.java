package dev.kinora.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.data.HttpStatusException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetryPolicyTest {
  private static final RetryPolicy PATIENT =
      RetryPolicy.backoff(5000, Duration.ofMillis(500), Duration.ofSeconds(5));

  @ParameterizedTest
  @CsvSource({
    "1, 0, 500",
    "2, 0, 1000",
    "2, 0.5, 750",
    "4, 0, 4000",
    "5, 0, 5000",
    "5000, 0.5, 3750"
  })
  void theDelayDoublesUpToItsLimitLessJitter(int count, double jitter, long delayMs) {
    assertThat(PATIENT.retryDelay(new RetryPolicy.Failure(new IOException(), count, 0, jitter)))
        .contains(Duration.ofMillis(delayMs));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "30 | 30000",
        "0 | 500",
        "soon | 500",
        "-5 | 500",
        "Thu, 01 Jan 1970 00:00:12 GMT | 12000"
      })
  void retryAfterCanOnlyLengthenTheDelay(String value, long delayMs) {
    assertThat(delayAfter(Map.of("retry-after", List.of(value))))
        .contains(Duration.ofMillis(delayMs));
  }

  @Test
  void aDateIsMeasuredByTheServersClock() {
    assertThat(
            delayAfter(
                Map.of(
                    "date",
                    List.of("Thu, 01 Jan 2026 00:00:00 GMT"),
                    "retry-after",
                    List.of("Thu, 01 Jan 2026 00:00:09 GMT"))))
        .contains(Duration.ofSeconds(9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"31", "99999999999999999999999", "Thu, 01 Jan 2026 00:00:00 GMT"})
  void aLongRetryAfterIsAReasonToGiveUp(String value) {
    assertThat(delayAfter(Map.of("retry-after", List.of(value)))).isEmpty();
  }

  private static Optional<Duration> delayAfter(Map<String, List<String>> headers) {
    IOException busy = new HttpStatusException(URI.create("http://media.test/"), 503, headers);
    return PATIENT.retryDelay(new RetryPolicy.Failure(busy, 1, 0, 0));
  }
}
