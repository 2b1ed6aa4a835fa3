package dev.kinora.io;

import static dev.kinora.io.Streams.drain;
import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpRedirectTest {
  private static final Map<String, String> SECRETS =
      Map.of("Authorization", "Bearer t", "Cookie", "a=b", "X-Token", "t");

  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose private final LoopbackOrigin other = LoopbackOrigin.start();
  private final DataSource source = HttpDataSource.builder().build();

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void theRangeFollowsAndTheStreamNamesTheFinalUrl(int status) throws IOException {
    URI target = other.serve("/new/b", noise(100));
    other.serve("/old/b", request -> OriginResponse.redirect(status, "../new/b"));
    DataSpec spec = DataSpec.of(redirectTo(other.uri("/old/b"))).skip(90);
    try (DataStream stream = source.open(spec, new Cancellation())) {
      assertThat(stream.uri()).isEqualTo(target);
      assertThat(drain(stream)).isEqualTo(Arrays.copyOfRange(noise(100), 90, 100));
    }
    assertThat(other.requests()).allMatch(request -> "bytes=90-".equals(request.header("Range")));
  }

  @Test
  void twentyRedirectsAreFollowedAndNoMore() throws IOException {
    origin.serve("/0", noise(5));
    for (int i = 1; i <= 21; i++) {
      OriginResponse redirect = OriginResponse.redirect(302, "/" + (i - 1));
      origin.serve("/" + i, request -> redirect);
    }
    assertThat(read(source, origin.uri("/20"))).isEqualTo(noise(5));
    assertThat(failure(source, origin.uri("/21")))
        .hasMessageEndingWith("too many redirects (the limit is 20)");
    assertThat(failure(HttpDataSource.builder().setMaxRedirects(0).build(), origin.uri("/1")))
        .hasMessageContaining("too many");
  }

  @Test
  void aRedirectNeverLeavesHttp(@TempDir Path folder) throws IOException {
    URI file = Files.write(folder.resolve("local"), noise(5)).toUri();
    for (URI target : List.of(file, URI.create("data:,x"), URI.create("classpath:/a"))) {
      assertThat(failure(DefaultDataSource.builder().build(), redirectTo(target)))
          .hasMessageEndingWith("redirected to what is not an HTTP URL");
    }
  }

  @Test
  void aRedirectWithoutALocationIsAStatusError() {
    assertThat(failure(source, origin.serve("/a", request -> OriginResponse.status(302))))
        .hasMessageEndingWith("HTTP 302");
  }

  @Test
  void headersFollowWithinAnOrigin() throws IOException {
    read(source, DataSpec.of(redirectTo(origin.serve("/b", noise(5)))).withHeaders(SECRETS));
    SECRETS.forEach(
        (name, value) -> assertThat(origin.requests().get(1).header(name)).isEqualTo(value));
  }

  @Test
  void headersAndPasswordsStayBehindWhenTheOriginChanges() throws IOException {
    URI uri = redirectTo(other.serve("/b", noise(5)));
    read(source, DataSpec.of(uri).withHeaders(SECRETS));
    read(HttpDataSource.builder().setDefaultHeaders(SECRETS).build(), uri);
    read(source, URI.create(uri.toString().replace("://", "://user:password@")));
    assertThat(origin.requests()).allMatch(request -> request.header("Authorization") != null);
    assertThat(other.requests())
        .hasSize(3)
        .allSatisfy(
            request ->
                assertThat(request.headers())
                    .doesNotContainKeys("authorization", "cookie", "x-token"));
  }

  @Test
  void aSettingLetsHeadersFollowAnywhere() throws IOException {
    DataSource trusting = HttpDataSource.builder().setAllowCrossOriginCredentials(true).build();
    read(trusting, DataSpec.of(redirectTo(other.serve("/b", noise(5)))).withHeaders(SECRETS));
    SECRETS.forEach(
        (name, value) -> assertThat(other.requests().get(0).header(name)).isEqualTo(value));
  }

  private URI redirectTo(URI target) {
    return origin.serve("/redirect", request -> OriginResponse.redirect(302, target.toString()));
  }
}
