package dev.kinora.io.internal.http;

import dev.kinora.data.Cancellation;
import java.io.IOException;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import okhttp3.Connection;
import okhttp3.ConnectionPool;
import okhttp3.Interceptor;
import okhttp3.Response;

/**
 * Closes the pool's idle connections while a new one gets no answer. A server with one thread may
 * be waiting on one of those for a request, and accepts no other until it is closed. Such a server
 * would not have finished a TLS handshake, so a connection that has is left to wait.
 */
record FirstAnswers(ConnectionPool pool) implements Interceptor {
  private static final Set<Connection> ANSWERED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  @Override
  public Response intercept(Chain chain) throws IOException {
    Connection connection = chain.connection();
    if (connection == null || chain.request().isHttps() || !ANSWERED.add(connection)) {
      return chain.proceed(chain.request());
    }
    try (Cancellation.Registration waiting = Impatience.whileWaiting(pool::evictAll)) {
      return chain.proceed(chain.request());
    }
  }
}
