package dev.kinora.app.trust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.DrmConfiguration;
import dev.kinora.MediaItem;
import dev.kinora.app.Outcome;
import dev.kinora.data.DataSource;
import dev.kinora.io.HttpDataSource;
import dev.kinora.offline.DiskCache;
import dev.kinora.player.Kinora;
import dev.kinora.streaming.CmcdMode;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.OriginResponse;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HeadersTest {
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose private final LoopbackOrigin other = LoopbackOrigin.start();
  @TempDir Path folder;

  private final DataSource data =
      Viewing.data(HttpDataSource.builder().setDefaultHeaders(Map.of("X-Default", "SECRET")));

  @ParameterizedTest
  @EnumSource
  void aServerThatOnlyAManifestNamesSeesNothingOfTheApplications(Reference reference)
      throws IOException {
    MediaItem item = item(reference.serve(origin, other.uri("/target")));
    origin.inject(
        "/manifest", Fault.rewrite(response -> response.withHeader("Set-Cookie", "id=SECRET")));
    try (DiskCache cache = DiskCache.builder(folder.resolve("cache")).build()) {
      Viewing.of(
          item, Kinora.builder().setDataSource(cache.over(data)).setCmcdMode(CmcdMode.HEADERS));
    }
    assertThat(other.requests()).isNotEmpty();
    Viewing.download(item, data, folder.resolve("download"));
    assertThat(other.requests())
        .allSatisfy(
            request -> {
              assertThat(request.toString()).doesNotContain("SECRET");
              assertThat(request.header("Authorization")).isNull();
            });
  }

  @ParameterizedTest
  @EnumSource
  void theItemsOwnServerSeesThem(Reference reference) {
    Viewing.of(item(reference.serve(origin, origin.uri("/target"))), data);
    assertSawHeaders(origin);
  }

  @ParameterizedTest
  @EnumSource(names = {"HLS_SEGMENT", "HLS_AD", "DASH_LICENCE", "DASH_TILES"})
  void anotherServerSeesThemIfThatIsAllowed(Reference reference) {
    Viewing.of(
        item(reference.serve(origin, other.uri("/target"))),
        Kinora.builder().setDataSource(data).setAllowCrossOriginHeaders(true));
    assertSawHeaders(other);
  }

  @Test
  void aLicenceServerThatTheApplicationNamesSeesItsHeaders() {
    DrmConfiguration drm = licence().setLicenseUri(other.uri("/target")).build();
    URI uri = Reference.DASH_LICENCE.serve(origin, "/unused");
    Viewing.of(item(uri).buildUpon().setDrmConfiguration(drm).build(), data);
    assertSawHeaders(other);
  }

  @Test
  void aManifestThatARedirectLedToGetsNoHeadersForItsOwnServer() {
    URI moved = Reference.HLS_SEGMENT.serve(other, "/target");
    Viewing.of(
        item(origin.serve("/a", request -> OriginResponse.redirect(302, moved.toString()))), data);
    assertThat(other.requests()).extracting(OriginRequest::path).contains("/target");
    assertThat(other.requests().toString()).doesNotContain("SECRET");
  }

  @Test
  void theCommandsKeepAHeaderFromServersThatAListOrAManifestNames() {
    URI manifest = Reference.HLS_VARIANT.serve(origin, other.uri("/target"));
    URI list =
        origin.serve("/a.m3u", other.uri("/target").toString().getBytes(StandardCharsets.UTF_8));
    for (List<?> args :
        List.of(
            List.of("play", "--fast", list),
            List.of("probe", manifest),
            List.of("check", manifest))) {
      int before = other.requests().size();
      Outcome.of(Stream.concat(args.stream(), Stream.of("--header", "X-Token: SECRET")).toArray());
      assertThat(other.requests()).hasSizeGreaterThan(before);
    }
    assertThat(origin.requests()).allMatch(request -> "SECRET".equals(request.header("X-Token")));
    assertThat(other.requests().toString()).doesNotContain("SECRET");
  }

  private static void assertSawHeaders(LoopbackOrigin server) {
    assertThat(server.requests())
        .filteredOn(request -> request.path().equals("/target"))
        .isNotEmpty()
        .allSatisfy(
            request ->
                assertThat(request.headers())
                    .containsKeys(
                        "x-default", request.method().equals("POST") ? "x-licence" : "x-item"));
  }

  private static MediaItem item(URI uri) {
    return new MediaItem.Builder()
        .setUri(uri.toString().replace("://", "://me:password@"))
        .setHeaders(Map.of("X-Item", "SECRET", "Cookie", "mine=SECRET"))
        .setDrmConfiguration(licence().build())
        .build();
  }

  private static DrmConfiguration.Builder licence() {
    return new DrmConfiguration.Builder().setLicenseRequestHeaders(Map.of("X-Licence", "SECRET"));
  }
}
