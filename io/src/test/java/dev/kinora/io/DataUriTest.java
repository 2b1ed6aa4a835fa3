package dev.kinora.io;

import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.data.DataSource;
import dev.kinora.data.LoadException;
import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataUriTest {
  private final DataSource source = DefaultDataSource.builder().build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "data:,a%20b+c,d?e | a b+c,d?e",
        "data:text/vtt;charset=utf-8,%C3%A9é | éé",
        "data:,x;base64,eA== | x;base64,eA==",
        "DATA:text/plain;BASE64,aGk= | hi",
        "data:;base64,aGk | hi",
        "data:;%20base64,aG%0D%0Ak%3D#fragment | hi",
        "data:;base64,Pz8_Pj4- | ???>>>"
      })
  void decodes(String uri, String text) throws IOException {
    assertThat(read(source, URI.create(uri))).asString(UTF_8).isEqualTo(text);
  }

  @Test
  void escapesAreBytesNotText() throws IOException {
    assertThat(read(source, URI.create("data:,%FF%00%80"))).containsExactly(0xFF, 0, 0x80);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"data:text/plain | no comma before the data", "data:;base64,a | not valid base64"})
  void aMalformedUriIsAParsingError(String uri, String reason) {
    LoadException e = failure(source, URI.create(uri));
    assertThat(e).hasMessage("data: URI: " + reason);
    assertThat(e.errorCode).isEqualTo(ErrorCode.PARSING);
  }
}
