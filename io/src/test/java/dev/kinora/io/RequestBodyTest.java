package dev.kinora.io;

import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.kinora.ErrorCode;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the JDK's server, because the loopback origin reads no bodies. */
class RequestBodyTest {
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final List<HttpServer> servers = new ArrayList<>();
  private final DataSource source =
      DefaultDataSource.builder()
          .setRetryPolicy(
              failure -> requests.size() < 3 ? Optional.of(Duration.ZERO) : Optional.empty())
          .build();

  @AfterEach
  void stopServers() {
    servers.forEach(server -> server.stop(0));
  }

  @Test
  void aBodyIsPostedWithoutARangeAndAgainAfterARefusal() throws IOException {
    URI uri = serve(exchange -> answer(exchange, requests.size() == 1 ? 503 : 200));
    assertThat(read(source, post(uri))).asString(UTF_8).isEqualTo("answer");
    assertThat(requests)
        .containsExactly("POST text/plain t null question", "POST text/plain t null question");
  }

  @ParameterizedTest
  @CsvSource({
    "301, 'GET null null null '",
    "302, 'GET null null null '",
    "303, 'GET null null null '",
    "307, POST text/plain null null question",
    "308, POST text/plain null null question"
  })
  void theBodyFollowsOnlyARedirectThatKeepsTheMethodAndSecretsFollowNone(int status, String second)
      throws IOException {
    URI target = serve(exchange -> answer(exchange, 200));
    URI uri =
        serve(
            exchange -> {
              exchange.getResponseHeaders().set("Location", target.toString());
              answer(exchange, status);
            });
    assertThat(read(source, post(uri))).asString(UTF_8).isEqualTo("answer");
    assertThat(requests).containsExactly("POST text/plain t null question", second);
  }

  @Test
  void anAnswerThatBreaksOffIsNotJoinedToAnother() throws IOException {
    URI uri =
        serve(
            exchange -> {
              exchange.sendResponseHeaders(200, 100);
              exchange.getResponseBody().write(new byte[50]);
              exchange.getResponseBody().flush();
              throw new IOException("closes the connection");
            });
    assertThat(failure(source, post(uri)).errorCode).isEqualTo(ErrorCode.IO);
    assertThat(requests).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:/a", "data:,a", "classpath:/a"})
  void otherSchemesRefuseABody(URI uri) {
    assertThat(failure(source, post(uri)))
        .hasMessageEndingWith("only HTTP can send a request body");
  }

  private static DataSpec post(URI uri) {
    return DataSpec.of(uri)
        .withBody("question".getBytes(UTF_8))
        .withHeaders(Map.of("Content-Type", "text/plain", "X-Token", "t"));
  }

  private static void answer(HttpExchange exchange, int status) throws IOException {
    exchange.sendResponseHeaders(status, 6);
    exchange.getResponseBody().write("answer".getBytes(UTF_8));
    exchange.close();
  }

  private URI serve(HttpHandler handler) throws IOException {
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    servers.add(server);
    server.createContext(
        "/",
        exchange -> {
          Headers headers = exchange.getRequestHeaders();
          requests.add(
              String.join(
                  " ",
                  exchange.getRequestMethod(),
                  headers.getFirst("Content-Type"),
                  headers.getFirst("X-Token"),
                  headers.getFirst("Range"),
                  new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
          handler.handle(exchange);
        });
    server.start();
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }
}
