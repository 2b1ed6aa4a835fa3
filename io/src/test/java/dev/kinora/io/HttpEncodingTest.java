package dev.kinora.io;

import static dev.kinora.io.Streams.drain;
import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.gzip;
import static dev.kinora.io.Streams.open;
import static dev.kinora.io.Streams.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.Responder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HttpEncodingTest {
  private static final byte[] TEXT = "#EXTINF:4,\nsegment.ts\n".repeat(500).getBytes(UTF_8);

  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final DataSource source = HttpDataSource.builder().build();

  @Test
  @Tag("gzip-unasked")
  void unaskedGzipIsInflatedAndItsLengthIsNotTheSize() throws IOException {
    try (DataStream stream = open(source, serve("gzip", gzip(TEXT)))) {
      assertThat(stream.resourceLength()).isEqualTo(DataSpec.LENGTH_UNSET);
      assertThat(stream.isSeekable()).isTrue();
      assertThat(drain(stream)).isEqualTo(TEXT);
    }
    assertThat(origin.requests().get(0).header("Accept-Encoding")).isEqualTo("identity");
  }

  @Test
  void positionsCountInflatedBytesThoughTheServerCountsStoredOnes() throws IOException {
    DataSpec spec = DataSpec.of(serve("gzip", gzip(TEXT)));
    assertThat(read(source, spec.withRange(10, 20))).isEqualTo(Arrays.copyOfRange(TEXT, 10, 30));
    assertThat(read(source, spec.withRange(9000, 20)))
        .isEqualTo(Arrays.copyOfRange(TEXT, 9000, 9020));
  }

  @Test
  void everyMemberIsInflatedAndACutBetweenThemIsAnError() throws IOException {
    byte[] member = gzip(TEXT);
    URI uri =
        serve("x-gzip", ByteBuffer.allocate(2 * member.length).put(member).put(member).array());
    assertThat(read(source, uri)).hasSize(2 * TEXT.length);
    origin.inject("/a", Fault.cutAfter(member.length));
    assertThat(failure(source, uri)).hasMessageEndingWith("the connection closed early");
  }

  @Test
  void damagedGzipAndUnknownCompressionAreNamed() {
    assertThat(failure(source, serve("gzip", TEXT)))
        .hasMessageEndingWith("the gzip encoding is damaged");
    assertThat(failure(source, serve("br", TEXT)))
        .hasMessageEndingWith("unsupported content encoding br");
  }

  @Test
  void anEncodingThatIsNoCompressionIsIgnored() throws IOException {
    assertThat(read(source, serve("UTF-8", TEXT))).isEqualTo(TEXT);
  }

  @Test
  void codingsAreAList() throws IOException {
    assertThat(read(source, serve("identity, GZIP", gzip(TEXT)))).isEqualTo(TEXT);
    assertThat(failure(source, serve("gzip,br", TEXT)))
        .hasMessageEndingWith("unsupported content encoding gzip, br");
  }

  @Test
  void aLimitCountsInflatedBytes() throws IOException {
    byte[] small = gzip(new byte[4 << 20]);
    assertThat(small.length).isLessThan(10_000);
    try (DataStream stream = open(source, serve("gzip", small))) {
      assertThatThrownBy(() -> stream.readAll(1 << 20, "a manifest"))
          .hasMessageEndingWith("the limit of 1048576 bytes for a manifest");
    }
  }

  @Test
  void aRunOfEmptyMembersIsDamageAndNoStackOverflow() throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Collections.nCopies(50_000, gzip(new byte[0])).forEach(body::writeBytes);
    assertThat(failure(source, serve("gzip", body.toByteArray())))
        .hasMessageEndingWith("the gzip encoding is damaged");
  }

  private URI serve(String coding, byte[] body) {
    return origin.serve(
        "/a",
        Responder.of(body)
            .with(Fault.rewrite(response -> response.withHeader("Content-Encoding", coding))));
  }
}
