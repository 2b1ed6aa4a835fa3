package dev.kinora.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextEncodingTest {
  private static final String TEXT = "#1 Café – naïve";

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void everyUsualEncodingReadsTheSame(String charset, boolean marked) {
    assertThat(
            TextEncoding.decode(
                ((marked ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(charset))))
        .isEqualTo(TEXT);
  }
}
