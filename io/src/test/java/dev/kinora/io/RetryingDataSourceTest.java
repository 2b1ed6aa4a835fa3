package dev.kinora.io;

import static dev.kinora.io.Streams.drain;
import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.open;
import static dev.kinora.io.Streams.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.Reuse;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetryingDataSourceTest {
  private static final byte[] CONTENT = noise(1000);

  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final VirtualClock clock = VirtualClock.manual();
  private final DataSource source = DefaultDataSource.builder().setClock(clock).build();
  private final URI uri = origin.serve("/a", CONTENT);

  @Test
  void resumesAtTheByteAsLongAsThereIsProgress() throws IOException {
    origin.inject("/a", Fault.cutAfter(100));
    assertThat(read(source, DataSpec.of(uri).withRange(50, 600)))
        .isEqualTo(Arrays.copyOfRange(CONTENT, 50, 650));
    assertThat(origin.requests())
        .extracting(request -> request.header("Range"))
        .containsExactly(
            "bytes=50-649",
            "bytes=150-649",
            "bytes=250-649",
            "bytes=350-649",
            "bytes=450-649",
            "bytes=550-649");
  }

  @Test
  void resumesOnAServerThatIgnoresRanges() throws IOException {
    origin.inject("/a", Fault.ignoreRanges());
    origin.inject("/a", Fault.cutAfter(300).times(2));
    assertThat(read(source, uri)).isEqualTo(CONTENT);
  }

  @Test
  void givesUpAfterThreeRetriesWithTheLastFailure() {
    origin.inject("/a", Fault.status(502));
    origin.inject("/a", Fault.status(500).times(3));
    assertThat(failure(source, uri)).hasMessageEndingWith("HTTP 502 Bad Gateway");
    assertThat(origin.requests()).hasSize(4);
    assertThat(clock.nowUs()).isBetween(1_750_000L, 3_500_000L);
  }

  @Test
  void anOpenThatGivesNoBytesIsNotProgress() {
    origin.inject("/a", Fault.cutAfter(0));
    assertThat(failure(source, uri)).hasMessageEndingWith("the connection closed early");
    assertThat(origin.requests()).hasSize(4);
  }

  @Test
  void delaysRepeatOnTheVirtualClock() {
    origin.inject("/a", Fault.status(503));
    VirtualClock again = VirtualClock.manual();
    failure(source, uri);
    failure(DefaultDataSource.builder().setClock(again).build(), uri);
    assertThat(again.nowUs()).isPositive().isEqualTo(clock.nowUs());
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 401, 403, 404, 410, 501})
  void doesNotRetryAStatusThatCannotGetBetter(int status) {
    origin.inject("/a", Fault.status(status));
    assertThat(failure(source, uri).errorCode).isEqualTo(ErrorCode.HTTP_STATUS);
    assertThat(origin.requests()).hasSize(1);
  }

  @Test
  void doesNotRetryAMissingFileOrABadHeader(@TempDir Path folder) {
    failure(
        new RetryingDataSource(source, RetryPolicy.DEFAULT, clock), folder.resolve("gone").toUri());
    failure(source, DataSpec.of(uri).withHeaders(Map.of("A", "\n")));
    assertThat(clock.nowUs()).isZero();
  }

  @Test
  void waitsAsLongAsTheServerAsks() throws IOException {
    origin.inject(
        "/a",
        Fault.rewrite(response -> OriginResponse.status(429).withHeader("Retry-After", 7))
            .times(1));
    assertThat(read(source, uri)).isEqualTo(CONTENT);
    assertThat(clock.nowUs()).isEqualTo(7_000_000);
  }

  @ParameterizedTest
  @CsvSource({"ETag, 1000", "Last-Modified, 1000", "X-Nothing, 1001"})
  void doesNotSpliceTwoVersions(String validator, int newLength) throws IOException {
    origin.serve("/a", version(CONTENT, validator, "old").with(Fault.cutAfter(100)));
    try (DataStream stream = open(source, uri)) {
      origin.serve("/a", version(new byte[newLength], validator, "new"));
      for (int attempt = 0; attempt < 2; attempt++) {
        assertThatThrownBy(() -> drain(stream))
            .hasMessageEndingWith("changed while it was being read");
      }
    }
    assertThat(origin.requests()).hasSize(2);
  }

  @Test
  void doesNotResumeAStreamThatCannotSeek() {
    origin.serve(
        "/a",
        Responder.of(CONTENT)
            .with(Fault.ignoreRanges())
            .with(Fault.chunked())
            .with(Fault.cutAfter(100)));
    assertThat(failure(source, uri)).hasMessageEndingWith("the connection closed early");
    assertThat(origin.requests()).hasSize(1);
  }

  @Test
  void doesNotJoinWhatMayChangeAndHasNoValidator() {
    origin.serve("/a", version(CONTENT, "X-Nothing", "").with(Fault.cutAfter(100).times(1)));

    assertThat(failure(source, DataSpec.of(uri).withReuse(Reuse.NEVER)))
        .hasMessageEndingWith("the connection closed early");
    assertThat(origin.requests()).hasSize(1);
  }

  @Test
  void aLengthThatWasOverstatedOnceIsNoOtherVersion() throws IOException {
    origin.inject("/a", Fault.ignoreRanges());
    origin.inject(
        "/a",
        Fault.rewrite(
                response ->
                    response.withHeader("Content-Length", 1500).withHeader("Connection", "close"))
            .times(1));

    assertThat(read(source, uri)).isEqualTo(CONTENT);
  }

  @Test
  void retriesAnySourceByAnyPolicy() throws IOException {
    AtomicInteger opens = new AtomicInteger();
    DataSource flaky =
        (spec, cancellation) -> {
          if (opens.incrementAndGet() <= 5) {
            throw new IOException("busy");
          }
          return source.open(spec, cancellation);
        };
    RetryPolicy linear = failure -> Optional.of(Duration.ofSeconds(failure.count()));
    assertThat(read(new RetryingDataSource(flaky, linear, clock), uri)).isEqualTo(CONTENT);
    assertThat(clock.nowUs()).isEqualTo(15_000_000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cancellationOrAnInterruptEndsTheWaitAtOnce(boolean interrupt) throws InterruptedException {
    origin.inject("/a", Fault.status(503));
    Cancellation cancellation = new Cancellation();
    FutureTask<DataStream> task =
        new FutureTask<>(() -> source.open(DataSpec.of(uri), cancellation));
    Thread loader = clock.newThread("loader", task);
    loader.start();
    clock.advance(Duration.ZERO);
    assertThat(task.isDone()).isFalse();
    if (interrupt) {
      loader.interrupt();
    } else {
      cancellation.cancel();
    }
    clock.advance(Duration.ZERO);
    loader.join();
    assertThatThrownBy(task::get).hasCauseExactlyInstanceOf(InterruptedIOException.class);
    assertThat(origin.requests()).hasSize(1);
  }

  private static Responder version(byte[] bytes, String validator, String value) {
    return Responder.of(bytes)
        .with(
            Fault.rewrite(response -> response.withoutHeader("ETag").withHeader(validator, value)));
  }
}
