package dev.kinora.io;

import static dev.kinora.io.Streams.failure;
import static dev.kinora.io.Streams.noise;
import static dev.kinora.io.Streams.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.Responder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import okhttp3.Cache;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnClientTest {
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose private final LoopbackOrigin other = LoopbackOrigin.start();

  @Test
  void itsAuthenticatorAnswersOnlyTheServerThatTheApplicationNamed() throws IOException {
    DataSource source =
        sourceOf(
            new OkHttpClient.Builder()
                .authenticator(
                    (route, response) ->
                        response.request().newBuilder().header("Authorization", "t").build()));
    Responder guarded =
        Responder.of(noise(5))
            .with(Fault.status(401).when(request -> request.header("Authorization") == null));
    URI elsewhere = other.serve("/a", guarded);
    assertThat(read(source, origin.serve("/a", guarded))).isEqualTo(noise(5));
    assertThat(
            failure(
                source,
                origin.serve("/b", request -> OriginResponse.redirect(302, elsewhere.toString()))))
        .hasMessageEndingWith("401 Unauthorized");
    assertThat(failure(source, DataSpec.of(elsewhere).asThirdParty()))
        .hasMessageEndingWith("401 Unauthorized");
  }

  @Test
  void itsCacheKeepsNothing(@TempDir Path folder) throws IOException {
    URI uri =
        origin.serve(
            "/key",
            request ->
                OriginResponse.status(200)
                    .withHeader("Cache-Control", "max-age=60")
                    .withBody(noise(16)));
    try (Cache cache = new Cache(folder.toFile(), 1 << 20)) {
      DataSource source = sourceOf(new OkHttpClient.Builder().cache(cache));
      read(source, uri);
      read(source, uri);
    }
    assertThat(origin.requests()).hasSize(2);
  }

  @Test
  void itsCallTimeoutDoesNotCutALongBody() throws IOException {
    AtomicLong timeoutNs = new AtomicLong(-1);
    OkHttpClient.Builder client =
        new OkHttpClient.Builder()
            .callTimeout(Duration.ofMinutes(1))
            .addInterceptor(
                chain -> {
                  timeoutNs.set(chain.call().timeout().timeoutNanos());
                  return chain.proceed(chain.request());
                });
    read(sourceOf(client), origin.serve("/a", noise(5)));
    assertThat(timeoutNs).hasValue(0);
  }

  @Test
  void whatItsInterceptorThrowsLosesTheUrlsSecrets() {
    OkHttpClient.Builder client =
        new OkHttpClient.Builder()
            .addInterceptor(
                chain -> {
                  throw new IOException("refused " + chain.request().url());
                });
    assertThat(failure(sourceOf(client), URI.create(origin.uri("/a") + "?token=t")).getCause())
        .hasMessage("refused " + origin.uri("/a"));
  }

  private static DataSource sourceOf(OkHttpClient.Builder client) {
    return HttpDataSource.builder().setClient(client.build()).build();
  }
}
