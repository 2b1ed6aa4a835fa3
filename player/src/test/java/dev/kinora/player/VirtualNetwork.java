package dev.kinora.player;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataStream;
import dev.kinora.data.ForwardingDataStream;
import dev.kinora.internal.Waits;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.io.HttpDataSource;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.live.Waiting;
import dev.kinora.time.Clock;
import dev.kinora.time.Times;
import dev.kinora.time.VirtualClock;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import okhttp3.OkHttpClient;

/**
 * Real HTTP over real loopback sockets, on which silence passes in virtual time.
 *
 * <p>A thread that waits for a socket stops a virtual clock. So both ends of each connection are
 * watched. When the client has read all there is, and the server has nothing more to send at this
 * instant, the player's thread waits on the clock instead: until the server goes on, or for the
 * read timeout. A server thus only ever works while the clock stands still, and a run repeats.
 */
final class VirtualNetwork implements AutoCloseable {
  private static final long READ_TIMEOUT_US = 8_000_000;

  /** With this much unread, the server may be blocked in a write. */
  private static final int WINDOW_BYTES = 32 << 10;

  private static final ExecutorService CALLERS =
      Executors.newCachedThreadPool(body -> Clock.system().newThread("virtual-network", body));
  private static final Wait CALL_ENDED = new Wait(0, new CompletableFuture<>());

  /** A socket's request that the player's thread wait for it. */
  private record Wait(long untilUs, CompletableFuture<Void> over) {}

  final LoopbackOrigin origin;
  private final VirtualClock clock;
  private final OkHttpClient client;
  private final Map<Integer, Line> linesByPort = new ConcurrentHashMap<>();
  private final ThreadLocal<Boolean> closing = ThreadLocal.withInitial(() -> false);

  /** The mail of the player's thread whose turn it is. */
  private volatile BlockingQueue<Wait> mailbox;

  VirtualNetwork(VirtualClock clock) {
    this.clock = clock;
    origin = LoopbackOrigin.start(Sockets.listeningWith(Acceptor::new));
    client =
        new OkHttpClient.Builder()
            .socketFactory(Sockets.madeBy(ClientSocket::new))
            .proxy(java.net.Proxy.NO_PROXY)
            .fastFallback(false)
            .connectTimeout(Duration.ZERO)
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            .build();
  }

  /** Returns the default data source, with its default retries. */
  DataSource dataSource() {
    DataSource http = HttpDataSource.builder().setClient(client).build();
    return DefaultDataSource.builder()
        .setClock(clock)
        .setHttpDataSource(
            (spec, cancellation) ->
                new CarriedStream(
                    carry(() -> http.open(spec, cancellation), cancellation), cancellation))
        .build();
  }

  /** Lets virtual time pass for a responder of the origin. */
  void sleep(long durationUs) throws InterruptedIOException {
    new Waiting(clock).until(clock.nowUs() + durationUs);
  }

  @Override
  public void close() {
    client.connectionPool().evictAll();
    origin.close();
  }

  /** Makes a call on another thread, and does its waiting for it. */
  private <T> T carry(Callable<T> call, Cancellation cancellation) throws IOException {
    BlockingQueue<Wait> own = new LinkedBlockingQueue<>();
    CompletableFuture<T> result = new CompletableFuture<>();
    mailbox = own;
    CALLERS.execute(
        () -> {
          try {
            result.complete(call.call());
          } catch (Exception | Error e) {
            result.completeExceptionally(e);
          }
          own.add(CALL_ENDED);
        });
    for (Wait wait = take(own); !wait.equals(CALL_ENDED); wait = take(own)) {
      try {
        Waits.until(clock, wait.untilUs, cancellation);
        mailbox = own;
        wait.over.complete(null);
      } catch (InterruptedIOException e) {
        wait.over.cancel(false);
      }
    }
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw e;
    }
  }

  private static Wait take(BlockingQueue<Wait> waits) {
    try {
      return waits.take();
    } catch (InterruptedException e) {
      Wait next = take(waits);
      Thread.currentThread().interrupt();
      return next;
    }
  }

  private final class CarriedStream extends ForwardingDataStream {
    private final Cancellation cancellation;

    CarriedStream(DataStream stream, Cancellation cancellation) {
      super(stream);
      this.cancellation = cancellation;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      return carry(() -> super.read(buffer, offset, length), cancellation);
    }

    @Override
    public void close() throws IOException {
      closing.set(true);
      try {
        super.close();
      } finally {
        closing.remove();
      }
    }
  }

  /** What both ends of a connection are doing. */
  private static final class Line {
    long unreadByServer;
    long unreadByClient;
    boolean serverReads;
    long serverWaitsUntilUs = Times.UNSET;
    boolean closed;

    synchronized void note(Runnable change) {
      change.run();
      notifyAll();
    }

    /** Returns when the server will next send something, or unset if there is something to read. */
    synchronized long nextNewsUs() throws InterruptedIOException {

      await(
          () ->
              (serverReads && unreadByServer == 0)
                  || serverWaitsUntilUs != Times.UNSET
                  || unreadByClient > WINDOW_BYTES);
      if (closed || unreadByClient > 0) {
        return Times.UNSET;
      }
      return serverReads ? Clock.NEVER : serverWaitsUntilUs;
    }

    synchronized void holdServerUntil(long timeUs) throws InterruptedIOException {
      note(() -> serverWaitsUntilUs = timeUs);
      await(() -> serverWaitsUntilUs == Times.UNSET);
      if (closed) {
        throw new InterruptedIOException("the client has gone");
      }
    }

    private void await(BooleanSupplier condition) throws InterruptedIOException {
      try {
        while (!closed && !condition.getAsBoolean()) {
          wait();
        }
      } catch (InterruptedException e) {
        throw new InterruptedIOException("interrupted");
      }
    }
  }

  /** One end of a line. It counts what it sends, and tells when it closes. */
  private abstract static class End extends Socket {
    volatile Line line = new Line();

    abstract void sending(int count);

    abstract int receive(InputStream in, byte[] buffer, int offset, int length) throws IOException;

    @Override
    public InputStream getInputStream() throws IOException {
      return new FilterInputStream(super.getInputStream()) {
        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
          return receive(in, buffer, offset, length);
        }
      };
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return new FilterOutputStream(super.getOutputStream()) {
        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          line.note(() -> sending(length));
          out.write(bytes, offset, length);
        }
      };
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public void close() throws IOException {
      super.close();
      line.note(() -> line.closed = true);
    }
  }

  private final class ClientSocket extends End {
    private final CompletableFuture<Void> closed = new CompletableFuture<>();

    @Override
    public void connect(SocketAddress server, int timeoutMs) throws IOException {
      bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      linesByPort.put(getLocalPort(), line);
      super.connect(server, timeoutMs);
    }

    @Override
    void sending(int count) {
      line.unreadByServer += count;
    }

    @Override
    int receive(InputStream in, byte[] buffer, int offset, int length) throws IOException {
      BlockingQueue<Wait> caller = mailbox;
      // The client looks at a connection in passing before it keeps it, or uses it again.
      boolean glances = closing.get() || getSoTimeout() > 0;
      long timeoutUs = clock.nowUs() + READ_TIMEOUT_US;
      for (long newsUs = line.nextNewsUs(); newsUs != Times.UNSET; newsUs = line.nextNewsUs()) {
        if (!glances) {
          Wait wait = new Wait(Math.min(newsUs, timeoutUs), new CompletableFuture<>());
          caller.add(wait);
          CompletableFuture.anyOf(wait.over, closed).handle((unused, cancelled) -> null).join();
          if (wait.over.isCancelled() || closed.isDone()) {
            throw new InterruptedIOException("cancelled");
          }
        }
        if (glances || newsUs > timeoutUs) {
          throw new SocketTimeoutException("Read timed out");
        }
        line.note(() -> line.serverWaitsUntilUs = Times.UNSET);
      }
      int count = in.read(buffer, offset, length);
      line.note(() -> line.unreadByClient -= Math.max(0, count));
      return count;
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public void close() throws IOException {
      super.close();
      closed.complete(null);
    }
  }

  private static final class ServerEnd extends End {
    @Override
    void sending(int count) {
      line.unreadByClient += count;
    }

    @Override
    int receive(InputStream in, byte[] buffer, int offset, int length) throws IOException {
      Waiting.delegate(line::holdServerUntil);
      line.note(() -> line.serverReads = true);
      int count = in.read(buffer, offset, length);
      line.note(
          () -> {
            line.serverReads = false;
            line.unreadByServer -= Math.max(0, count);
          });
      return count;
    }
  }

  private final class Acceptor extends ServerSocket {
    Acceptor() throws IOException {}

    @Override
    public Socket accept() throws IOException {
      ServerEnd end = new ServerEnd();
      implAccept(end);
      end.line = linesByPort.getOrDefault(end.getPort(), end.line);
      return end;
    }
  }
}
