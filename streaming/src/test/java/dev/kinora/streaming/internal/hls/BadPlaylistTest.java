package dev.kinora.streaming.internal.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadPlaylistTest {
  private final Site site = new Site();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "#EXTINF:soon,|line 2: \"soon,\" is not a duration",
        "#EXTINF:-1,|line 2: \"-1,\" is not a duration",
        "#EXTINF:NaN|line 2: \"NaN\" is not a duration",
        "#EXTINF:1,|line 2: the playlist is cut off before a segment's URI",
        ";;0.ts|line 4: a segment has no #EXTINF",
        "#EXT-X-VERSION:3|line 2: the playlist has neither segments nor variants",
        "#EXT-X-BYTERANGE:1@x|line 2: \"1@x\" is not a byte range",
        "#EXT-X-MEDIA-SEQUENCE:-1|line 2: \"-1\" is not a sequence number",
        "#EXT-X-MAP:URI=\"a|line 2: the value of \"URI\" has no closing quote",
        "#EXT-X-MAP:URI=\"{$a}\"|line 2: the variable \"a\" is undefined",
        "#EXT-X-DEFINE:IMPORT=\"a\"|line 2: there is no variable \"a\" to import",
        "#EXT-X-KEY:METHOD=AES-128|line 2: URI is missing",
        "#EXT-X-KEY:METHOD=AES-128,URI=\"k\",IV=0xZ|line 2: IV is not a hexadecimal number of 128 bits",
        "#EXT-X-STREAM-INF:BANDWIDTH=1|line 2: a variant has no URI",
        "#EXT-X-STREAM-INF:BANDWIDTH=much;v|line 2: BANDWIDTH is not a number of bits per second",
        "#EXT-X-STREAM-INF:BANDWIDTH=1;file:///v|line 3: content from the network may not refer to /v"
      })
  void aFaultIsNamedWithItsLine(String lines, String reason) {
    assertThatThrownBy(() -> site.read(lines.replace(";", "\r\n")))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.PARSING)
        .hasMessage("https://cdn.test/a/main.m3u8: " + reason);
  }

  @Test
  void aPlaylistNeedsItsHeader() {
    for (String text : List.of("", "<html>")) {
      assertThatThrownBy(() -> site.read("x", text.getBytes(StandardCharsets.UTF_8)))
          .hasMessageEndingWith("line 1: a playlist must start with #EXTM3U");
    }
  }

  @Test
  void segmentsMapsAndKeysFromTheNetworkCannotBeLocal() {
    for (String tag :
        List.of(
            "#EXTINF:1,\nfile:///x",
            "\n#EXT-X-MAP:URI=\"file:///x\"",
            "\n#EXT-X-KEY:METHOD=AES-128,URI=\"file:///x\"")) {
      assertThatThrownBy(() -> site.segments(tag + "\n#EXTINF:1,\n0.ts\n"))
          .isInstanceOf(UncheckedIOException.class)
          .cause()
          .isInstanceOf(LoadException.class)
          .hasMessageContaining("line 3: content from the network may not refer to");
    }
  }

  @Test
  void aVariantCannotListVariants() {
    String body = "#EXT-X-STREAM-INF:BANDWIDTH=1\nmain.m3u8\n";
    site.serve("main.m3u8", "#EXTM3U\n" + body);

    assertThatThrownBy(() -> site.read(body))
        .hasMessageContaining("line 2: a variant must be a media playlist");
  }

  @Test
  void segmentsAreLimited() throws IOException {
    site.limits = Limits.DEFAULT.withMaxSegments(2);

    assertThat(site.segments("#EXTINF:1,\ns\n".repeat(2))).hasSize(2);
    assertThatThrownBy(() -> site.segments("#EXTINF:1,\ns\n".repeat(3)))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT);
  }

  @Test
  void variablesCannotGrowWithoutLimit() {
    site.limits = Limits.DEFAULT.withMaxManifestBytes(10_000);
    String doubling = "#EXT-X-DEFINE:NAME=\"a\",VALUE=\"{$a}{$a}\"\n";

    assertThatThrownBy(
            () -> site.read("#EXT-X-DEFINE:NAME=\"a\",VALUE=\"x\"\n" + doubling.repeat(60)))
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT);
  }

  @Test
  void damageGivesAPresentationOrAOneLineError() throws IOException {
    List<String> originals =
        List.of(
            """
            #EXTM3U
            #EXT-X-DEFINE:NAME="v",VALUE="x"
            #EXT-X-START:TIME-OFFSET=-2
            #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="n",CHANNELS="2",URI="{$v}"
            #EXT-X-STREAM-INF:BANDWIDTH=1,RESOLUTION=2x2,CODECS="avc1.1,mp4a.40.2",AUDIO="a"
            media
            """,
            """
            #EXTM3U
            #EXT-X-PROGRAM-DATE-TIME:2024-01-01T00:00:00Z
            #EXT-X-DATERANGE:ID="a",CLASS="com.apple.hls.interstitial",START-DATE="2024-01-01T00:00:01Z",X-ASSET-LIST="list",X-PLAYOUT-LIMIT=3
            #EXT-X-KEY:METHOD=AES-128,URI="k",IV=0x1
            #EXT-X-MAP:URI="i",BYTERANGE="1@2"
            #EXT-X-BYTERANGE:5@3
            #EXTINF:4.5,
            s
            #EXT-X-ENDLIST
            """,
            "{\"ASSETS\":[{\"URI\":\"a\",\"DURATION\":2.5}],\"SKIP-CONTROL\":{\"OFFSET\":1}}");
    List<String> pieces =
        List.of("", "\"", ",", "\n", "=", "-", "e99", "9".repeat(18), "{$", "[", ":/", "%");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 600; i++) {
      List<String> texts = new ArrayList<>(originals);
      StringBuilder text = new StringBuilder(texts.get(i % 3));
      int at = random.nextInt(text.length());
      texts.set(
          i % 3,
          text.replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())))
              .toString());
      site.serve("media", texts.get(1)).serve("list", texts.get(2));
      try {
        assertThat(
                Site.all(
                    site.await(
                        () ->
                            site.index(
                                site.read("main", texts.get(0).getBytes(StandardCharsets.UTF_8))))))
            .isNotEmpty();
      } catch (LoadException | UncheckedIOException e) {
        assertThat(e.getMessage()).hasLineCount(1);
        refused++;
      }
    }
    site.close();
    assertThat(refused).isBetween(40, 400);
  }
}
