package dev.kinora.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URISyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "cannot open 'https://me:pw@h/a?x=1&y=2'.|cannot open 'https://h/a'.",
        "http://me:p@w@h/a@b#pw: refused|http://h/a@b: refused",
        "http://me:p/w@h/a and http://me:p#w@h/b|http://h/a and http://h/b",
        "status line: GET /a?token=pw HTTP/1.1|status line: GET /a HTTP/1.1",
        "https://h/exp=1~hmac=pw/a.ts;jsessionid=pw|https://h/exp=1~hmac=.../a.ts;jsessionid=...",
        "bad data:text/plain;base64,cHc=|bad data: URI",
        "sent Authorization: Bearer pw|sent Authorization: ..."
      })
  void whatLooksLikeASecretIsTakenOut(String text, String expected) {
    assertThat(Secrets.hide(text)).isEqualTo(expected);
    assertThat(Secrets.hide(expected)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/films/Who? 12:30@home #2.mkv: no such file",
        "http://[::1]:80/@me/Fragments(video=0): HTTP 404",
        "http://h:8080/authorization: HTTP 403",
        "data: URI: not valid base64",
        "no key was given for key id 0123456789abcdef0123456789abcdef; did you mean --key?"
      })
  void allElseStays(String text) {
    assertThat(Secrets.hide(text)).isEqualTo(text);
  }

  @Test
  void anExceptionWithNoSecretIsKeptEvenIfItsCausesLoop() {
    IOException inner = new IOException("reset");
    IOException outer = new IOException(inner);
    inner.initCause(outer);
    assertThat(Secrets.hide(outer)).isSameAs(outer);
  }

  @Test
  void aCopyKeepsTheClassesAndTheTrace() {
    IOException failure = new FileNotFoundException("gone");
    failure.initCause(new URISyntaxException("http://h/?a=pw", "bad"));
    failure.addSuppressed(new IOException("http://h/?pw"));
    Throwable copy = Secrets.hide(failure);
    assertThat(copy).isExactlyInstanceOf(FileNotFoundException.class).hasMessage("gone");
    assertThat(copy.getStackTrace()).isEqualTo(failure.getStackTrace());
    assertThat(copy.getCause()).hasMessage("java.net.URISyntaxException: bad: http://h/");
    assertThat(copy.getSuppressed()[0]).hasMessage("http://h/");
  }
}
