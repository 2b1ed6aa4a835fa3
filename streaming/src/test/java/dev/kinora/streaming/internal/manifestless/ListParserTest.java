package dev.kinora.streaming.internal.manifestless;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.FormatStreams;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListParserTest {
  private static final URI HOME = URI.create("https://example.com/a/live.streams.json?key=secret");

  @Test
  void readsFormatsAndFindsCaptionsByItagOrType() throws LoadException {
    FormatStreams list =
        FormatStreams.parse(
            """
        {"other": {"a": [1]}, "targetDurationMs": "5000", "formats": [
          {"itag": 136, "mimeType": "video/mp4; codecs=\\"avc1.4d401f\\"", "bitrate": 25, "width": 1280, "height": null, "url": "v?t=secret"},
          {"itag": 386, "url": " c ", "language": " "},
          {"itag": 1, "mimeType": "application/mp4; codecs=stpp", "url": "c"},
          {"itag": 2, "mimeType": "image/jpeg", "url": "c"}]}
        """
                .getBytes(UTF_16),
            HOME);

    assertThat(list.targetDurationMs()).isEqualTo(5000);
    assertThat(list.formats().get(0).url()).hasToString("https://example.com/a/v?t=secret");
    assertThat(list.formats().get(1).language()).isNull();
    assertThat(list.toString()).doesNotContain("secret");
    assertThat(ListedTrack.allOf(list))
        .extracting(track -> track.format().sampleMimeType)
        .containsExactly("video/avc", "text/vtt", "application/ttml+xml");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'itag': 1, 'mimeType': 'a'}                | formats[0].url is missing
      {'itag': 1, 'url': 'v'}                     | formats[0].mimeType is missing
      {'itag': 'secret'}                          | formats[0].itag must be a number
      {'url': 'file:///film.mp4?secret'}          | formats[0].url: content from the network may not refer to
      {'url': 7}                                  | formats[0].url must be a string
      {'itag': 386, 'url': 'v'}, {'itag': 386, 'url': 'w'} | formats[1].itag is that of an earlier
      {'url': secret}                             | it is not valid JSON
      """)
  void aFaultIsNamedWithItsLine(String formats, String message) {
    byte[] json =
        ("{'targetDurationMs': 1,\n'formats': [" + formats + "]}")
            .replace('\'', '"')
            .getBytes(UTF_8);
    assertThatThrownBy(() -> FormatStreams.parse(json, HOME))
        .hasMessageContaining("line 2: " + message)
        .hasMessageNotContaining("secret");
  }

  @Test
  void aParameterJoinsTheQueryInPlaceOfAnEarlierOne() {
    assertThat(FormatUrls.with(URI.create("http://a/v#f"), "sq=1")).hasToString("http://a/v?sq=1");
    assertThat(FormatUrls.with(URI.create("http://a/v?sq=9&x=%26&sqp=2"), "headm=0"))
        .hasToString("http://a/v?x=%26&sqp=2&headm=0");
  }
}
