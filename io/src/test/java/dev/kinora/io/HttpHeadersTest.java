package dev.kinora.io;

import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.io.IOException;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HttpHeadersTest {
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  private final DataSource source = HttpDataSource.builder().build();
  private final URI uri = origin.serve("/a", noise(5));

  @Test
  void aRequestsHeadersWinOverTheDefaultsButCannotChangeTheRange() throws IOException {
    DataSource custom =
        HttpDataSource.builder().setDefaultHeaders(Map.of("X-A", "1", "X-B", "1")).build();
    read(custom, DataSpec.of(uri).withHeaders(Map.of("x-b", "2", "Range", "bytes=3-")));
    assertThat(last().headers())
        .containsAllEntriesOf(Map.of("x-a", "1", "x-b", "2", "range", "bytes=0-"));
  }

  @Test
  void theUserAgentIsKinoraUnlessItIsSet() throws IOException {
    read(source, uri);
    assertThat(last().header("User-Agent")).startsWith("Kinora");
    read(HttpDataSource.builder().setUserAgent("Jukebox/2").build(), uri);
    assertThat(last().header("User-Agent")).isEqualTo("Jukebox/2");
  }

  @Test
  void aUserAndPasswordInTheUrlBecomeBasicAuthentication() throws IOException {
    read(source, URI.create(uri.toString().replace("://", "://me:p%40ss%C3%A9@")));
    assertThat(last().header("Authorization"))
        .isEqualTo("Basic " + Base64.getEncoder().encodeToString("me:p@ssé".getBytes(UTF_8)));
  }

  @Test
  void anIllegalHeaderIsRefusedWithoutQuotingItsValue() {
    DataSpec spec = DataSpec.of(uri);
    assertThat(failure(source, spec.withHeaders(Map.of("X-A", "secret\r\nX-B: 1"))))
        .hasMessage(uri + ": the value of header X-A has a line break");
    assertThat(failure(source, spec.withHeaders(Map.of("X A", "1"))))
        .hasMessageEndingWith("a header name is empty or has an illegal character");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HttpDataSource.builder().setDefaultHeaders(Map.of("X-A", "é")))
        .withMessage("the value of header X-A has an illegal character");
    assertThat(origin.requests()).isEmpty();
  }

  @Test
  void cookiesStayWithTheirInstanceAndJoinTheApplications() throws IOException {
    read(
        source,
        origin.serve(
            "/login",
            request ->
                OriginResponse.redirect(302, "/a")
                    .plusHeader("Set-Cookie", "id=1")
                    .plusHeader("Set-Cookie", "elsewhere=1; Path=/b")));
    assertThat(last().header("Cookie")).isEqualTo("id=1");
    read(source, DataSpec.of(uri).withHeaders(Map.of("Cookie", "mine=2")));
    assertThat(last().header("Cookie")).isEqualTo("mine=2; id=1");
    read(HttpDataSource.builder().build(), uri);
    assertThat(last().header("Cookie")).isNull();
  }

  @Test
  void aServerCanReplaceAndExpireACookie() throws IOException {
    origin.inject(
        "/a",
        (request, healthy) -> healthy.respond(request).withHeader("Set-Cookie", request.query()));
    for (String cookie : List.of("id=1", "id=2", "id=;Max-Age=0", "")) {
      read(source, URI.create(uri + "?" + cookie));
    }
    assertThat(origin.requests())
        .extracting(request -> request.header("Cookie"))
        .containsExactly(null, "id=1", "id=2", null);
  }

  @Test
  void theApplicationsClientIsUsed() throws IOException {
    OkHttpClient client =
        new OkHttpClient.Builder()
            .addInterceptor(
                chain ->
                    chain.proceed(chain.request().newBuilder().header("X-Signed", "yes").build()))
            .build();
    read(HttpDataSource.builder().setClient(client).build(), uri);
    assertThat(last().header("X-Signed")).isEqualTo("yes");
  }

  private OriginRequest last() {
    return origin.requests().get(origin.requests().size() - 1);
  }
}
