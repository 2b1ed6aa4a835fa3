package dev.kinora.testkit;

import static dev.kinora.internal.Checks.checkArgument;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLServerSocket;

/**
 * An HTTP/1.1 server on the loopback interface that behaves as well or as badly as a test asks.
 *
 * <pre>{@code
 * try (LoopbackOrigin origin = LoopbackOrigin.start()) {
 *   URI film = origin.serve("/film.mp4", file);
 *   URI flaky = origin.serve("/flaky.mp4", Responder.of(file).with(Fault.cutAfter(4096)));
 * }
 * }</pre>
 *
 * <p>Its threads are ordinary ones, so a virtual clock stands still while a player waits for it.
 */
public final class LoopbackOrigin implements AutoCloseable {
  private static final int BACKLOG = 128;

  private final ServerSocket listener;
  private final Thread acceptor = daemon(this::accept);
  private final Map<String, Responder> routes = new ConcurrentHashMap<>();
  private final Queue<OriginRequest> log = new ConcurrentLinkedQueue<>();
  private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();

  /** Belongs to the acceptor until that has ended. */
  private final Map<Thread, Socket> connections = new HashMap<>();

  private LoopbackOrigin(ServerSocket listener) {
    this.listener = listener;
  }

  /** Starts a server on a free port. It answers 404 until it is given something to serve. */
  public static LoopbackOrigin start() {
    return start(ServerSocketFactory.getDefault());
  }

  /** Starts a server on a socket from the factory. That of an {@code SSLContext} gives HTTPS. */
  public static LoopbackOrigin start(ServerSocketFactory factory) {
    try {
      LoopbackOrigin origin =
          new LoopbackOrigin(
              factory.createServerSocket(0, BACKLOG, InetAddress.getLoopbackAddress()));
      origin.acceptor.start();
      return origin;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the URL of a path, which starts with a slash and has no escapes. */
  public URI uri(String path) {
    checkArgument(path.startsWith("/"), "The path must start with a slash", path);
    String scheme = listener instanceof SSLServerSocket ? "https" : "http";
    String host = listener.getInetAddress().getHostAddress();
    try {
      return new URI(scheme, null, host, listener.getLocalPort(), path, null, null);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Serves bytes, and returns their URL. */
  public URI serve(String path, byte[] bytes) {
    return serve(path, Responder.of(bytes));
  }

  /** Serves a file, or all that is in a folder, and returns its URL. */
  public URI serve(String path, Path fileOrFolder) {
    if (!Files.isDirectory(fileOrFolder)) {
      return serve(path, Responder.of(fileOrFolder));
    }
    String prefix = path.endsWith("/") ? path : path + "/";
    return serve(prefix, StaticContent.ofFolder(prefix, fileOrFolder));
  }

  /**
   * Gives a path to a responder, in place of any it had, and returns its URL. A path that ends in a
   * slash takes in all below it, and the longest match wins.
   */
  public URI serve(String path, Responder responder) {
    URI uri = uri(path);
    routes.put(path, responder);
    return uri;
  }

  /** Adds a fault to what is served at a path, as it was given to {@code serve}. */
  public void inject(String path, Fault fault) {
    Responder faulty = routes.computeIfPresent(path, (unused, healthy) -> healthy.with(fault));
    checkArgument(faulty != null, "The path must be one that is served", path);
  }

  /** Returns the requests so far, in order of arrival. Each is logged before it is answered. */
  public List<OriginRequest> requests() {
    return List.copyOf(log);
  }

  /**
   * Closes every connection and waits for the server's threads to end.
   *
   * @throws AssertionError if a responder threw an unchecked exception
   */
  @Override
  public synchronized void close() {
    closeQuietly(listener);
    join(acceptor);
    connections.forEach(
        (thread, socket) -> {
          thread.interrupt();
          abort(socket);
        });
    connections.keySet().forEach(LoopbackOrigin::join);
    connections.clear();
    Throwable failure = failures.poll();
    failures.clear();
    if (failure != null) {
      throw new AssertionError("A responder failed", failure);
    }
  }

  private void accept() {
    try {
      for (int count = 1; ; count++) {
        Socket socket = listener.accept();
        int number = count;
        Thread thread = daemon(() -> converse(socket, number));
        connections.keySet().removeIf(other -> !other.isAlive());
        connections.put(thread, socket);
        thread.start();
      }
    } catch (IOException e) {
      if (!listener.isClosed()) {
        failures.add(e);
      }
    }
  }

  private void converse(Socket socket, int number) {
    try {
      new OriginConnection(socket, number).serve(this::respond);
    } catch (IOException | InterruptedException ignored) {
      // The client has gone, or the origin is closing.
    } catch (RuntimeException | AssertionError e) {
      failures.add(e);
    } finally {
      closeQuietly(socket);
    }
  }

  private OriginResponse respond(OriginRequest request) throws IOException, InterruptedException {
    log.add(request);
    return routes.entrySet().stream()
        .filter(route -> covers(route.getKey(), request.path()))
        .max(Comparator.comparingInt(route -> route.getKey().length()))
        .map(Map.Entry::getValue)
        .orElse(unused -> OriginResponse.status(404))
        .respond(request);
  }

  private static boolean covers(String route, String path) {
    return route.endsWith("/") ? path.startsWith(route) : path.equals(route);
  }

  private static Thread daemon(Runnable body) {
    Thread thread = new Thread(body, "loopback-origin");
    thread.setDaemon(true);
    return thread;
  }

  /** Closes without lingering, or a TLS socket would wait for a write that is blocked. */
  private static void abort(Socket socket) {
    closeQuietly(() -> socket.setSoLinger(true, 0));
    closeQuietly(socket);
  }

  private static void closeQuietly(Closeable closeable) {
    try {
      closeable.close();
    } catch (IOException ignored) {
      // It was closed or broken already.
    }
  }

  private static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
