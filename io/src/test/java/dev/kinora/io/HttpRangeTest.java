package dev.kinora.io;

import static dev.kinora.io.Streams.drain;
import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.open;
import static dev.kinora.io.Streams.partsOfAtMost;
import static dev.kinora.io.Streams.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.HttpStatusException;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpRangeTest {
  private static final byte[] CONTENT = noise(1000);

  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final DataSource source = HttpDataSource.builder().build();
  private final URI uri = origin.serve("/a", CONTENT);

  @Test
  void asksForNoMoreThanTheRange() throws IOException {
    assertThat(read(source, DataSpec.of(uri).withRange(100, 50)))
        .isEqualTo(Arrays.copyOfRange(CONTENT, 100, 150));
    assertThat(ranges()).containsExactly("bytes=100-149");
  }

  @Test
  @Tag("range-ignored")
  void anIgnoredRangeIsCutFromTheWholeBody() throws IOException {
    origin.inject("/a", Fault.ignoreRanges());
    try (DataStream stream = source.open(DataSpec.of(uri).withRange(100, 50), new Cancellation())) {
      assertThat(stream.isSeekable()).isTrue();
      assertThat(stream.resourceLength()).isEqualTo(1000);
      assertThat(drain(stream)).isEqualTo(Arrays.copyOfRange(CONTENT, 100, 150));
    }
  }

  @Test
  void aChunkedBodyIsSeekableOnlyIfRangesAreHonoured() throws IOException {
    origin.inject("/a", Fault.chunked());
    try (DataStream stream = open(source, uri)) {
      assertThat(stream.isSeekable()).isTrue();
      assertThat(stream.resourceLength()).isEqualTo(1000);
    }
    origin.inject("/a", Fault.ignoreRanges());
    try (DataStream stream = open(source, uri)) {
      assertThat(stream.isSeekable()).isFalse();
      assertThat(stream.resourceLength()).isEqualTo(DataSpec.LENGTH_UNSET);
    }
  }

  @Test
  @Tag("range-416-eof")
  void a416AtTheSizeIsTheEndAndAnyOtherIsAnError() throws IOException {
    origin.inject("/a", Fault.rewrite(response -> response.withBody("<html>".getBytes(UTF_8))));
    assertThat(read(source, DataSpec.of(uri).skip(1000))).isEmpty();
    assertThat(failure(source, DataSpec.of(uri).skip(1001)))
        .hasMessageEndingWith("HTTP 416 Range Not Satisfiable");
    origin.inject("/a", Fault.status(416));
    assertThat(failure(source, DataSpec.of(uri).skip(1000)))
        .isInstanceOf(HttpStatusException.class);
  }

  @Test
  void aServerThatRefusesAllRangesIsAskedWithoutOne() throws IOException {
    origin.inject("/a", Fault.status(416).when(request -> request.header("Range") != null));
    assertThat(read(source, uri)).isEqualTo(CONTENT);
  }

  @Test
  @Tag("range-short-206")
  void aShort206IsFollowedByRequestsForTheRest() throws IOException {
    origin.inject("/a", partsOfAtMost(400));
    assertThat(read(source, uri)).isEqualTo(CONTENT);
    assertThat(ranges()).containsExactly("bytes=0-", "bytes=400-", "bytes=800-");
  }

  @Test
  void partsOfUnknownTotalAreReadUntilA416() throws IOException {
    origin.serve(
        "/a",
        request ->
            switch (request.header("Range")) {
              case "bytes=0-" -> part(0, 600, "*");
              case "bytes=600-" -> part(600, 1000, "*");
              default -> OriginResponse.status(416);
            });
    assertThat(read(source, uri)).isEqualTo(CONTENT);
  }

  @Test
  void partsThatStartEarlyAreTrimmed() throws IOException {
    origin.serve(
        "/a",
        request ->
            request.header("Range").equals("bytes=50-")
                ? part(0, 600, "1000")
                : part(512, 1000, "1000"));
    assertThat(read(source, DataSpec.of(uri).skip(50)))
        .isEqualTo(Arrays.copyOfRange(CONTENT, 50, 1000));
  }

  @Test
  void partsOfTwoVersionsAreNotJoined() {
    origin.serve("/a", Responder.of(new byte[1000]));
    origin.inject(
        "/a",
        ((Fault) (request, healthy) -> part(0, 600, "1000").withHeader("ETag", "\"old\""))
            .times(1));
    assertThat(failure(source, uri)).hasMessageEndingWith("changed while it was being read");
  }

  @Test
  void aServerThatRepeatsOnePartIsNotAskedForever() {
    origin.serve("/a", request -> part(0, 600, "1000"));
    assertThat(failure(source, uri)).hasMessageEndingWith("the connection closed early");
    assertThat(origin.requests()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"bytes 10-999/1000", "bytes 9-1/1000", "", "bytes 0-99999999999999999999/1"})
  void aWrongOrMalformedContentRangeIsAnError(String header) {
    origin.inject("/a", Fault.rewrite(response -> response.withHeader("Content-Range", header)));
    assertThat(failure(source, uri)).hasMessageEndingWith("the server sent the wrong range");
  }

  private static OriginResponse part(int start, int end, String total) {
    return OriginResponse.status(206)
        .withHeader("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + total)
        .withBody(Arrays.copyOfRange(CONTENT, start, end));
  }

  private List<String> ranges() {
    return origin.requests().stream().map(request -> request.header("Range")).toList();
  }
}
