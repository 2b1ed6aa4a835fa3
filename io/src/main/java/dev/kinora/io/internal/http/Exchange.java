package dev.kinora.io.internal.http;

import dev.kinora.data.Cancellation;
import dev.kinora.io.internal.BlockingOpen;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import okhttp3.Call;
import okhttp3.Protocol;
import okhttp3.Response;

/** One request and its response, which a cancellation can end until it is closed. */
final class Exchange implements Closeable {
  final Response response;
  private final Call call;
  private final Cancellation.Registration registration;

  private Exchange(Call call, Response response, Cancellation cancellation) {
    this.call = call;
    this.response = response;
    registration = cancellation.onCancel(call::cancel);
  }

  /** Blocks until the response headers are there. */
  static Exchange execute(Call call, Cancellation cancellation) throws IOException {
    try (Cancellation.Registration awaiting = OpenBodies.awaitAnswer(call.request().url())) {
      return new Exchange(call, BlockingOpen.await(call::execute, cancellation), cancellation);
    } catch (IOException e) {
      call.cancel();
      throw e;
    }
  }

  /** Returns the response headers, keyed by lower-case name. */
  Map<String, List<String>> headers() {
    return response.headers().toMultimap().entrySet().stream()
        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, e -> List.copyOf(e.getValue())));
  }

  /** Returns a response header, or an empty string. */
  String header(String name) {
    String value = response.header(name);
    return value == null ? "" : value;
  }

  /** Gives the rest of the body a moment to arrive, so that the connection can be used again. */
  @Override
  public void close() {
    registration.close();
    response.close();
  }

  /** Returns whether nothing else can use the connection until the body has been read. */
  boolean holdsConnection() {
    return response.protocol() == Protocol.HTTP_1_1 || response.protocol() == Protocol.HTTP_1_0;
  }

  /** Ends the exchange from any thread. It must still be closed. */
  void cancel() {
    call.cancel();
  }

  /** Closes at once, at the cost of the connection unless the body has been read. */
  void abandon() {
    call.cancel();
    close();
  }
}
