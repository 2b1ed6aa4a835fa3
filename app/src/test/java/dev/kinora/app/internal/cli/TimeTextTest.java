package dev.kinora.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.view.internal.words.Durations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.TypeConversionException;

class TimeTextTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "90, 90000000",
    ".5, 500000",
    "1.0000005, 1000001",
    "1:30, 90000000",
    "90:05.25, 5405250000",
    "1:02:03.004, 3723004000"
  })
  void readsSecondsAndClockTimes(String text, long timeUs) {
    assertThat(new TimeText().convert(text)).isEqualTo(timeUs);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-1",
        "1e3",
        "1s",
        "1:60",
        "1:60:00",
        "1:100",
        "1.5:00",
        ":30",
        "1:2:3:4",
        "99999999999999999999"
      })
  void refusesAnythingElse(String text) {
    assertThatThrownBy(() -> new TimeText().convert(text))
        .isInstanceOf(TypeConversionException.class);
  }

  @Test
  void writesHoursOnlyWhereThereAreSome() {
    assertThat(TimeText.precise(7_050)).isEqualTo("0:07.050");
    assertThat(Durations.brief(3_723_999)).isEqualTo("1:02:03");
  }
}
