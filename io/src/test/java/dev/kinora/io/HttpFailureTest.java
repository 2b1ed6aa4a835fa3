package dev.kinora.io;

import static dev.kinora.io.Streams.assertCancellableIn;
import static dev.kinora.io.Streams.drain;
import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.HttpStatusException;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HttpFailureTest {
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final DataSource source =
      HttpDataSource.builder()
          .setConnectTimeout(Duration.ZERO)
          .setReadTimeout(Duration.ZERO)
          .build();
  private final URI uri = origin.serve("/a", noise(1000));
  private final Cancellation cancellation = new Cancellation();

  @Test
  void aStatusErrorHasItsCodeAndHeadersButNoSecrets() {
    origin.serve("/a", request -> OriginResponse.status(404).withHeader("X-Why", "gone"));
    URI secret = URI.create(uri.toString().replace("://", "://me:password@") + "?token=1");
    HttpStatusException e = (HttpStatusException) failure(source, secret);
    assertThat(e).hasMessage(uri + ": HTTP 404 Not Found");
    assertThat(e.errorCode).isEqualTo(ErrorCode.HTTP_STATUS);
    assertThat(e.statusCode).isEqualTo(404);
    assertThat(e.headers).containsEntry("x-why", List.of("gone"));
  }

  @Test
  void aClosedPortRefusesTheConnection() {
    origin.close();
    assertThat(failure(source, URI.create(uri + "?token=1")))
        .hasMessage(uri + ": connection refused");
  }

  @Test
  void anUnknownHostIsNamed() {
    OkHttpClient client =
        new OkHttpClient.Builder()
            .proxy(Proxy.NO_PROXY)
            .dns(
                host -> {
                  throw new UnknownHostException(host);
                })
            .build();
    assertThat(
            failure(
                HttpDataSource.builder().setClient(client).build(),
                URI.create("http://media.test/a")))
        .hasMessage("http://media.test/a: unknown host");
  }

  @Test
  void aUrlWithoutAHostIsRefused() {
    assertThat(failure(source, URI.create("http://:80/")))
        .hasMessageEndingWith("not a valid HTTP URL");
  }

  @Test
  void silenceTimesOut() {
    DataSource impatient = HttpDataSource.builder().setReadTimeout(Duration.ofMillis(50)).build();
    for (Fault silence : List.of(Fault.stallAfter(10), Fault.noAnswer())) {
      origin.inject("/a", silence);
      assertThat(failure(impatient, uri)).hasMessageEndingWith(": timed out");
    }
  }

  @Test
  void aBodyThatIsCutShortThrows() {
    origin.inject("/a", Fault.cutAfter(10));
    assertThat(failure(source, uri)).hasMessageEndingWith(": the connection closed early");
    origin.inject("/a", Fault.chunked());
    origin.inject("/a", Fault.ignoreRanges());
    assertThat(failure(source, uri)).hasMessageEndingWith(": the connection closed early");
  }

  @Test
  void aResetIsNamed() {
    origin.inject("/a", Fault.resetAfter(10));
    assertThat(failure(source, uri)).hasMessageEndingWith(": connection reset");
  }

  @Test
  void anAnswerThatIsNotHttpIsNotQuoted() {
    origin.inject(
        "/a", Fault.rewrite(response -> response.withStatusLine("220 mail server, reset")));
    assertThat(failure(source, uri)).hasMessage(uri + ": the answer is not valid HTTP");
  }

  @Test
  void anAbsurdRetryAfterIsStillAStatusError() {
    origin.serve(
        "/a", request -> OriginResponse.status(503).withHeader("Retry-After", "9".repeat(30)));
    assertThat(failure(source, uri)).hasMessageEndingWith("HTTP 503 Service Unavailable");
  }

  @Test
  void cancellationEndsTheWaitForAnAnswer() {
    origin.inject(
        "/a",
        (request, healthy) -> {
          cancellation.cancel();
          return Fault.noAnswer().respond(request, healthy);
        });
    assertThatThrownBy(() -> source.open(DataSpec.of(uri), cancellation))
        .isExactlyInstanceOf(InterruptedIOException.class);
  }

  @Test
  void cancellationEndsABlockedRead() throws IOException {
    origin.inject("/a", Fault.stallAfter(0));
    try (DataStream stream = source.open(DataSpec.of(uri), cancellation)) {
      assertCancellableIn("SocketImpl.read", cancellation, () -> drain(stream));
    }
  }

  @Test
  void cancellationEndsALookupThatNothingCanInterrupt() {
    Semaphore answer = new Semaphore(0);
    OkHttpClient client =
        new OkHttpClient.Builder()
            .proxy(Proxy.NO_PROXY)
            .dns(
                host -> {
                  cancellation.cancel();
                  answer.acquireUninterruptibly();
                  throw new UnknownHostException(host);
                })
            .build();
    DataSource stuck = HttpDataSource.builder().setClient(client).build();
    assertThatThrownBy(
            () -> stuck.open(DataSpec.of(URI.create("http://media.test/a")), cancellation))
        .isExactlyInstanceOf(InterruptedIOException.class);
    answer.release();
  }

  @Test
  void cancellationEndsAHandshakeAndClosesItsSocket() throws Exception {
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      FutureTask<byte[]> server =
          new FutureTask<>(
              () -> {
                try (Socket socket = mute.accept()) {
                  socket.getInputStream().readNBytes(1);
                  cancellation.cancel();
                  return socket.getInputStream().readAllBytes();
                }
              });
      new Thread(server).start();
      URI target = new URI("https", null, uri.getHost(), mute.getLocalPort(), "/", null, null);
      assertThatThrownBy(() -> source.open(DataSpec.of(target), cancellation))
          .isExactlyInstanceOf(InterruptedIOException.class);
      assertThat(server.get()).isNotEmpty();
    }
  }
}
