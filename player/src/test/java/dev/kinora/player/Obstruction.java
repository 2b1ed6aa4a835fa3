package dev.kinora.player;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.io.HttpDataSource;
import dev.kinora.io.RetryPolicy;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.time.Clock;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/**
 * A network on which one request gets stuck for good: there are no timeouts, and a back-off takes
 * hours. It tells when the request has got there, and when it has been given up.
 */
final class Obstruction implements AutoCloseable {
  private static final String UNKNOWN_HOST = "unknown.invalid";
  private static final String MARK = "X-Obstructed";

  /** Where the request gets stuck. */
  enum Stage {
    NAME_LOOKUP,
    CONNECTING,
    TLS_HANDSHAKE,
    HEADERS,
    STALLED_BODY,
    TRICKLING_BODY,
    BACK_OFF,
    RETRY_AFTER
  }

  final CompletableFuture<Void> reached = new CompletableFuture<>();

  /** Completes when the caller has had its exception, and any connection has been closed. */
  final CompletableFuture<Void> givenUp;

  private final Stage stage;
  private final CompletableFuture<Void> callerLeft = new CompletableFuture<>();
  private final CompletableFuture<Void> connectionClosed = new CompletableFuture<>();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final AtomicReference<Predicate<DataSpec>> wanted = new AtomicReference<>();
  private final ServerSocket mute;
  private final OkHttpClient client;

  Obstruction(Stage stage) throws IOException {
    this.stage = stage;
    boolean holdsSocket =
        !Set.of(Stage.NAME_LOOKUP, Stage.BACK_OFF, Stage.RETRY_AFTER).contains(stage);
    givenUp = holdsSocket ? CompletableFuture.allOf(callerLeft, connectionClosed) : callerLeft;
    mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    client =
        new OkHttpClient.Builder()
            .proxy(java.net.Proxy.NO_PROXY)
            .connectTimeout(Duration.ZERO)
            .readTimeout(Duration.ZERO)
            .dns(this::lookUp)
            .socketFactory(Sockets.madeBy(WatchedSocket::new))
            .addInterceptor(this::divert)
            .addNetworkInterceptor(this::watch)
            .build();
  }

  /** Picks the next request that matches. */
  void arm(Predicate<DataSpec> request) {
    wanted.set(request);
  }

  DataSource dataSource() {
    DataSource retrying =
        DefaultDataSource.builder()
            .setHttpDataSource(HttpDataSource.builder().setClient(client).build())
            .setRetryPolicy(this::backOff)
            .build();
    return (spec, cancellation) -> {
      Predicate<DataSpec> request = wanted.get();
      return request != null && request.test(spec) && wanted.compareAndSet(request, null)
          ? openObstructed(retrying, spec.withHeaders(Map.of(MARK, "yes")), cancellation)
          : retrying.open(spec, cancellation);
    };
  }

  /** Returns the origin's part in it. */
  Fault fault() {
    Fault fault =
        switch (stage) {
          case STALLED_BODY -> Fault.stallAfter(1);
          case TRICKLING_BODY -> Fault.rewrite(Obstruction::trickled);
          case BACK_OFF -> Fault.status(503);
          case RETRY_AFTER ->
              Fault.rewrite(response -> OriginResponse.status(429).withHeader("Retry-After", 30));
          default ->
              (request, healthy) -> {
                reached.complete(null);
                return Fault.noAnswer().respond(request, healthy);
              };
        };
    return fault.when(request -> request.header(MARK) != null);
  }

  @Override
  public void close() throws IOException {
    closed.complete(null);
    mute.close();
    client.connectionPool().evictAll();
  }

  private static OriginResponse trickled(OriginResponse response) {
    return new OriginResponse(
        response.statusLine(),
        response.headers(),
        out -> {
          for (byte next :
              ManifestlessViewer.bodyOf(response).getBytes(StandardCharsets.ISO_8859_1)) {
            out.write(next);
            Clock.system().sleep(1_000_000);
          }
        });
  }

  private DataStream openObstructed(DataSource source, DataSpec spec, Cancellation cancellation)
      throws IOException {
    try {
      return new ForwardingDataStream(source.open(spec, cancellation)) {
        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
          int count = super.read(buffer, offset, length);
          reached.complete(null);
          return count;
        }

        @Override
        public void close() throws IOException {
          super.close();
          callerLeft.complete(null);
        }
      };
    } catch (InterruptedIOException e) {
      callerLeft.complete(null);
      throw e;
    }
  }

  private Optional<Duration> backOff(RetryPolicy.Failure failure) {
    Optional<Duration> delay = RetryPolicy.DEFAULT.retryDelay(failure);
    if (delay.isPresent()) {
      reached.complete(null);
    }
    return delay.map(usual -> usual.multipliedBy(10_000));
  }

  private Response divert(Interceptor.Chain chain) throws IOException {
    Request request = chain.request();
    HttpUrl.Builder url = request.url().newBuilder();
    if (request.header(MARK) != null) {
      switch (stage) {
        case NAME_LOOKUP -> url.host(UNKNOWN_HOST);
        case CONNECTING -> url.port(mute.getLocalPort());
        case TLS_HANDSHAKE -> url.port(mute.getLocalPort()).scheme("https");
        default -> {}
      }
    }
    return chain.proceed(request.newBuilder().url(url.build()).build());
  }

  private Response watch(Interceptor.Chain chain) throws IOException {
    if (chain.request().header(MARK) != null) {
      ((WatchedSocket) chain.connection().socket()).onClose(connectionClosed);
    }
    return chain.proceed(chain.request());
  }

  /** Like the system's resolver, it cannot be interrupted. */
  private List<InetAddress> lookUp(String host) throws UnknownHostException {
    if (host.equals(UNKNOWN_HOST)) {
      reached.complete(null);
      closed.join();
      throw new UnknownHostException(host);
    }
    return List.of(InetAddress.getLoopbackAddress());
  }

  private final class WatchedSocket extends Socket {
    private final CompletableFuture<Void> ended = new CompletableFuture<>();

    @SuppressWarnings("FutureReturnValueIgnored")
    void onClose(CompletableFuture<Void> told) {
      ended.thenAccept(told::complete);
    }

    @Override
    public void connect(SocketAddress server, int timeoutMs) throws IOException {
      if (((InetSocketAddress) server).getPort() == mute.getLocalPort()) {
        onClose(connectionClosed);
        if (stage == Stage.CONNECTING) {
          reached.complete(null);
          ended.join();
        }
      }
      super.connect(server, timeoutMs);
    }

    /** Nobody accepts a connection to the mute port, so the first message is the last. */
    @Override
    public OutputStream getOutputStream() throws IOException {
      return new FilterOutputStream(super.getOutputStream()) {
        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          out.write(bytes, offset, length);
          if (getPort() == mute.getLocalPort()) {
            reached.complete(null);
          }
        }
      };
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public void close() throws IOException {
      super.close();
      ended.complete(null);
    }
  }
}
