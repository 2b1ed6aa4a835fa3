package dev.kinora.streaming.internal.hls;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateParserTest {
  @ParameterizedTest
  @CsvSource({
    "2024-02-29T23:59:59.123Z, 2024-02-29T23:59:59.123Z",
    "' 2024-03-01 05:30:00+05:30 ', 2024-03-01T00:00:00Z",
    "2024-03-01t00:00-0800, 2024-03-01T08:00:00Z",
    "2024-03-01T01:00:00.123456789+01, 2024-03-01T00:00:00.123456789Z",
    "2024-03-01T00:00:00, 2024-03-01T00:00:00Z",
    "'2024-03-01T00:00:00,5000000001Z', 2024-03-01T00:00:00.5Z",
    "2023-02-30T24:00:00z, 2023-03-01T00:00:00Z",
    "+12024-01-01T00:00:00Z, +12024-01-01T00:00:00Z"
  })
  void readsTheSpellingsThatPackagersUse(String text, Instant expected) {
    assertThat(DateParser.parse(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "yesterday",
        "2024-03-01",
        "2024-00-01T00:00:00Z",
        "2024-13-01T00:00:00Z",
        "2024-03-01T24:00:01Z",
        "2024-03-01T00:00:0",
        "2024-03-01T00:00:00+19:00",
        "2024-03-01T00:00:00Z and more"
      })
  void refusesWhatIsNoDate(String text) {
    assertThat(DateParser.parse(text)).isNull();
  }
}
