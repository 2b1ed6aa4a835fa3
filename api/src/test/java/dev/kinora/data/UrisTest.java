package dev.kinora.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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

  @ParameterizedTest
  @CsvSource({
    "seg 1.ts, http://h/a/seg%201.ts",
    "../../../x, http://h/x",
    "?b=2, http://h/a/list.m3u8?b=2",
    "'', http://h/a/list.m3u8?a=1",
    "//other/x, http://other/x",
    "12:30.ts, http://h/a/12:30.ts",
    "https://o/x, https://o/x"
  })
  void resolvesAsRfc3986Says(String reference, String expected) {
    assertThat(Uris.resolve(URI.create("http://h/a/list.m3u8?a=1"), reference))
        .hasToString(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file:///x",
        "FILE:/x",
        "classpath:/x",
        "jar:file:/a!/x",
        " file:x",
        "file://h/share/x"
      })
  void theNetworkCannotReferToAnythingLocal(String reference) {
    assertThatThrownBy(() -> Uris.resolve(URI.create("https://h/list"), reference))
        .hasMessageContaining("may not refer");
    assertThat(Uris.isLocal(Uris.resolve(URI.create("file:/list"), reference))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/etc/x",
        "C:\\x",
        "C:/x",
        "\\\\h\\share",
        "fi%6Ce:///x",
        "fi\tle:///x",
        "\0file:///x"
      })
  void whatLooksLikeALocalPathIsAPathOnTheServer(String reference) {
    assertThat(Uris.resolve(URI.create("https://server/list"), reference))
        .hasScheme("https")
        .hasHost("server");
    assertThatThrownBy(() -> Uris.resolve(URI.create("data:,list"), reference))
        .hasMessageContaining("may not refer");
  }

  @Test
  void anApplicationsOwnSchemeReachesItselfAndIsReachedByNoOther() {
    URI own = URI.create("store://bucket/a/list");
    assertThat(Uris.resolve(own, "b")).hasToString("store://bucket/a/b");
    assertThatThrownBy(() -> Uris.resolve(own, "file:/x")).hasMessageContaining("may not refer");
    assertThatThrownBy(() -> Uris.resolve(URI.create("https://h/list"), own.toString()))
        .hasMessageContaining("may not refer");
  }

  @Test
  void aReferenceInAJarNamesAnotherEntry() {
    URI entry = URI.create("jar:file:/x/app.jar!/a/b/list");
    assertThat(Uris.resolve(entry, "../c d")).hasToString("jar:file:/x/app.jar!/a/c%20d");
    assertThat(Uris.resolve(entry, "/c")).hasToString("jar:file:/x/app.jar!/c");
  }

  @Test
  void aMalformedUrlIsNotQuoted() {
    assertThatThrownBy(() -> Uris.parse("http://me:secret[@h/"))
        .hasNoCause()
        .hasMessageNotContaining("secret");
  }

  @Test
  void aDescriptionHidesSecretsAndControlCharacters() {
    assertThat(Uris.describe(URI.create("https://me:pw@h/a.mp4?token=x#y")))
        .isEqualTo("https://h/a.mp4");
    assertThat(Uris.describe(URI.create("file:/a%20b%1B%0A.mp4"))).isEqualTo("/a b??.mp4");
    assertThat(Uris.describe(URI.create("data:,secret"))).isEqualTo("data: URI");
  }
}
