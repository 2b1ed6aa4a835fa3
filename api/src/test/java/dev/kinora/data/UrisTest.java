package dev.kinora.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrisTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "'http://h/a b.mp4' http://h/a%20b.mp4",
        "http://h/a%20b.mp4 http://h/a%20b.mp4",
        "http://h/100%.mp4 http://h/100%25.mp4",
        "http://[::1]:80/[x]?a=|#b#c http://[::1]:80/%5Bx%5D?a=%7C#b%23c",
        "HTTPS://h/é HTTPS://h/%C3%A9",
        "data:,hi data:,hi"
      })
  void escapesWhatAUrlMayNotHold(String typed, String expected) {
    assertThat(Uris.parse(typed)).hasToString(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"film.mp4", "a b#1 100%.mkv", "../up.mp3"})
  void anythingWithoutASchemeIsAFile(String path) {
    assertThat(Path.of(Uris.parse(path))).isEqualTo(Path.of(path).toAbsolutePath());
  }

  @Test
  void aDescriptionHidesSecretsAndControlCharacters() {
    assertThat(Uris.describe(URI.create("https://me:pw@h/a.mp4?token=x#y")))
        .isEqualTo("https://h/a.mp4");
    assertThat(Uris.describe(URI.create("file:/a%20b%1B%0A.mp4"))).isEqualTo("/a b??.mp4");
    assertThat(Uris.describe(URI.create("data:,secret"))).isEqualTo("data: URI");
  }
}
