package dev.kinora.io;

import static dev.kinora.io.Streams.drain;
import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.open;
import static dev.kinora.io.Streams.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IcyTest {
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final DataSource source = HttpDataSource.builder().build();

  @Test
  @Tag("icy-status")
  void anIcyStatusLineIsA200WithAnEndlessBody() throws IOException {
    URI uri =
        origin.serve(
            "/radio",
            request ->
                radio()
                    .withBody(
                        out -> {
                          while (true) {
                            out.write(noise(1000));
                          }
                        }));
    assertThat(read(source, DataSpec.of(uri).withRange(0, 100_000)))
        .hasSize(100_000)
        .startsWith(noise(1000));
    try (DataStream stream = open(source, uri)) {
      assertThat(stream.isSeekable()).isFalse();
      assertThat(stream.resourceLength()).isEqualTo(DataSpec.LENGTH_UNSET);
    }
    assertThat(origin.requests().get(0).header("Icy-MetaData")).isEqualTo("1");
  }

  @Test
  void aStationsPretendedRangesAreNotBelieved() throws IOException {
    URI uri =
        origin.serve(
            "/radio",
            Responder.of(noise(100))
                .with(Fault.rewrite(response -> response.withHeader("icy-name", "Test"))));
    try (DataStream stream = open(source, uri)) {
      assertThat(stream.isSeekable()).isFalse();
      assertThat(stream.headers()).containsEntry("icy-name", List.of("Test"));
    }
    assertThat(failure(source, DataSpec.of(uri).skip(1)))
        .hasMessageEndingWith("cannot seek in this stream");
  }

  @Test
  void blocksAreStrippedAndHandedOutWithTheBytesAfterThem() throws IOException {
    URI uri =
        station(
            "StreamTitle='One';".getBytes(UTF_8),
            new byte[0],
            "StreamTitle='Two';".getBytes(UTF_8));
    List<String> reads = new ArrayList<>();
    try (DataStream stream = open(DefaultDataSource.builder().build(), uri)) {
      byte[] buffer = new byte[100];
      for (int count; (count = stream.read(buffer, 0, 100)) != -1; ) {
        reads.add(stream.takeInBandMetadata().values() + new String(buffer, 0, count, UTF_8));
      }
    }
    assertThat(reads).containsExactly("[]0000", "[One]1111", "[]2222", "[Two]3333");
  }

  @Tag("icy-meta")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Two\nlines",
        "Don't Stop",
        "a;b",
        "Rockin'; Rollin'",
        "'quoted'",
        "x='y'",
        "Björk – 東京"
      })
  void aTitleMayHoldAnything(String title) throws IOException {
    assertThat(fields(("StreamTitle='" + title + "';StreamUrl='';").getBytes(UTF_8)))
        .isEqualTo(Map.of("StreamTitle", title, "StreamUrl", ""));
    assertThat(fields(("StreamTitle='" + title + "';").getBytes(UTF_8)))
        .isEqualTo(Map.of("StreamTitle", title));
  }

  @Test
  void textThatIsNotUtf8IsWindows1252() throws IOException {
    assertThat(fields("StreamTitle='Björk – €';".getBytes(Charset.forName("windows-1252"))))
        .containsEntry("StreamTitle", "Björk – €");
  }

  @Test
  void aTruncatedOrMeaninglessBlockKeepsTheAudioRunning() throws IOException {
    assertThat(fields("StreamTitle='Cut of".getBytes(UTF_8)))
        .containsEntry("StreamTitle", "Cut of");
    assertThat(fields(noise(255 * 16))).isEmpty();
  }

  private Map<String, String> fields(byte[] block) throws IOException {
    try (DataStream stream = open(source, station(block))) {
      assertThat(drain(stream)).asString(UTF_8).isEqualTo("00001111");
      return stream.takeInBandMetadata();
    }
  }

  /** Serves the blocks between runs of four digits, which stand for audio. */
  private URI station(byte[]... blocks) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes("0000".getBytes(UTF_8));
    for (int i = 0; i < blocks.length; i++) {
      int units = (blocks[i].length + 15) / 16;
      body.write(units);
      body.writeBytes(Arrays.copyOf(blocks[i], units * 16));
      body.writeBytes(Integer.toString(i + 1).repeat(4).getBytes(UTF_8));
    }
    return origin.serve(
        "/radio", request -> radio().withHeader("icy-metaint", 4).withBody(body::writeTo));
  }

  private static OriginResponse radio() {
    return OriginResponse.status(200)
        .withStatusLine("ICY 200 OK")
        .withHeader("Connection", "close");
  }
}
