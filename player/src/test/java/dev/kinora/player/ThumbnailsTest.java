package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.RgbImage;
import dev.kinora.Size;
import dev.kinora.data.Cancellation;
import dev.kinora.data.DataSource;
import dev.kinora.data.DataSpec;
import dev.kinora.data.DataStream;
import dev.kinora.data.Reuse;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThumbnailsTest {
  private static final Size BOX = new Size(32, 32);
  private static final MediaItem CLIP = Rig.fixture("command/clip.mp4");

  private static RgbImage thumbnail(Rig rig, long positionMs) {
    CompletableFuture<RgbImage> result = rig.player.requestThumbnail(positionMs, BOX);
    rig.runUntil(result::isDone);
    return result.join();
  }

  private static MediaItem from(long startMs, MediaItem item) {
    return item.buildUpon()
        .setClippingConfiguration(
            new MediaItem.ClippingConfiguration.Builder().setStartPositionMs(startMs).build())
        .build();
  }

  private static List<Thread> thumbnailThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().endsWith("-thumbnails"))
        .toList();
  }

  /** Serves the DASH fixture with tiles of 1.5 s: the four coloured quarters of an image. */
  private static MediaItem tiled(LoopbackOrigin origin, URI image) throws IOException {
    origin.serve("/s", Fixtures.path("streams/dash"));
    String tiles =
        """
        <AdaptationSet contentType="image" mimeType="image/png">
          <SegmentTemplate media="%s" duration="6"/>
          <Representation id="t" bandwidth="1" width="128" height="64">
            <EssentialProperty schemeIdUri="http://dashif.org/thumbnail_tile" value="2x2"/>
          </Representation>
        </AdaptationSet></Period>
        """
            .formatted(image + "?n=$Number$");
    String manifest =
        Files.readString(Fixtures.path("streams/dash/manifest.mpd")).replace("</Period>", tiles);
    return new MediaItem.Builder()
        .setUri(origin.serve("/s/tiled.mpd", manifest.getBytes(StandardCharsets.UTF_8)))
        .setHeaders(Map.of("X-Token", "secret"))
        .build();
  }

  private static List<OriginRequest> tileRequests(LoopbackOrigin origin) {
    return origin.requests().stream().filter(request -> request.path().contains("tiles")).toList();
  }

  @Test
  void aFileGivesItsNearestKeyframeAndPlaybackShowsEveryFrame() {
    try (Rig rig = Rig.real()) {
      rig.play(CLIP);
      RgbImage image = thumbnail(rig, 1100);
      assertThat(image.positionUs).isEqualTo(960_000);
      assertThat(new Size(image.width, image.height)).isEqualTo(new Size(32, 24));
      assertThat(thumbnail(rig, 1000)).isSameAs(image);
      assertThat(thumbnail(rig, Long.MAX_VALUE).positionUs).isEqualTo(1_920_000);
      rig.runToEnd();
      assertThat(rig.player.getCounters().video().renderedOutputBufferCount).isEqualTo(50);
    }
  }

  @Test
  void positionsAreThoseOfTheClip() {
    try (Rig rig = Rig.real()) {
      rig.prepare(from(400, CLIP));
      assertThat(thumbnail(rig, 600).positionUs).isEqualTo(560_000);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#EXT-X-STREAM-INF:BANDWIDTH=1000,CODECS=\"avc1.64000a\"\nlow.m3u8",
        "#EXT-X-I-FRAME-STREAM-INF:BANDWIDTH=90000,CODECS=\"avc1.64000a\",URI=\"low.m3u8\""
      })
  void theTrickPlayTrackOrTheLowestRenditionIsLoaded(String cheap) {
    try (LoopbackOrigin origin = LoopbackOrigin.start();
        Rig rig = Rig.real()) {
      origin.serve("/s", Fixtures.path("streams/ladder"));
      String master =
          "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=50000,CODECS=\"avc1.64000a\"\nmiddle.m3u8\n"
              + cheap
              + "\n";
      rig.prepare(
          MediaItem.fromUri(origin.serve("/s/all.m3u8", master.getBytes(StandardCharsets.UTF_8))));
      int before = origin.requests().size();
      assertThat(thumbnail(rig, 4_100).positionUs).isEqualTo(4_000_000);
      assertThat(
              origin.requests().stream()
                  .skip(before)
                  .map(OriginRequest::path)
                  .filter(path -> path.endsWith(".m4s")))
          // Opening a playlist reads its first segment.
          .filteredOn(path -> !path.endsWith("-0.m4s"))
          .containsExactly("/s/low-4.m4s");
    }
  }

  @Test
  void soundAndAnEmptyPlaylistHaveNone() {
    try (Rig rig = Rig.real()) {
      assertThat(thumbnail(rig, 0)).isNull();
      rig.prepare(Rig.fixture("command/tone.flac"));
      assertThat(thumbnail(rig, 0)).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"idle", "next", "stop", "release"})
  void theThreadEndsWhenItIsNoLongerNeeded(String cause) throws InterruptedException {
    try (Rig rig = Rig.real()) {
      rig.prepare(CLIP, CLIP);
      assertThat(thumbnailThreads()).isEmpty();
      thumbnail(rig, 0);
      Thread thread = thumbnailThreads().get(0);
      switch (cause) {
        case "idle" -> rig.advance(30_000);
        case "next" -> rig.player.seekToNextMediaItem();
        case "stop" -> rig.player.stop();
        default -> rig.player.release();
      }
      rig.settle();
      thread.join();
      assertThat(thumbnail(rig, 0) != null).isEqualTo(cause.equals("idle") || cause.equals("next"));
    }
  }

  @Test
  void tilesAreCutFromOneDownloadWithTheItemsHeaders() throws IOException {
    try (LoopbackOrigin origin = LoopbackOrigin.start();
        Rig rig = Rig.real()) {
      rig.prepare(
          from(
              1000, tiled(origin, origin.serve("/tiles.png", Fixtures.path("display/tiles.png")))));
      assertThat(thumbnail(rig, 0).getPixels()).hasSize(32 * 16).containsOnly(0xFFFF0000);
      int requests = tileRequests(origin).size();
      assertThat(thumbnail(rig, 600).getPixels()).containsOnly(0xFF00FF00);
      assertThat(thumbnail(rig, 2500).positionUs).isEqualTo(2_000_000);
      assertThat(thumbnail(rig, 4000).getPixels()).containsOnly(0xFFFFFFFF);
      assertThat(tileRequests(origin))
          .hasSize(requests)
          .allMatch(request -> "secret".equals(request.header("X-Token")));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTheTilesOfALiveStreamAreKeptFromCaches(boolean live) throws IOException {
    List<Boolean> barred = new CopyOnWriteArrayList<>();
    DataSource network = DefaultDataSource.builder().build();
    DataSource watched =
        (spec, cancellation) -> {
          if (spec.uri.getPath().contains("tiles")) {
            barred.add(spec.reuse() == Reuse.NEVER);
          }
          return network.open(spec, cancellation);
        };
    try (LoopbackOrigin origin = LoopbackOrigin.start();
        Rig rig = Rig.real(parts -> parts.setDataSource(watched))) {
      MediaItem item =
          tiled(origin, origin.serve("/tiles.png", Fixtures.path("display/tiles.png")));
      if (live) {
        String dynamic =
            "type=\"dynamic\" availabilityStartTime=\"%s\""
                .formatted(Instant.ofEpochMilli(rig.clock.currentTimeMillis() - 6500));
        try (DataStream stream =
            network.open(DataSpec.of(item.localConfiguration.uri), new Cancellation())) {
          String manifest =
              new String(stream.readAll(1 << 20, "a manifest"), StandardCharsets.UTF_8);
          origin.serve(
              "/s/tiled.mpd",
              manifest
                  .replace("type=\"static\"", dynamic)
                  .replaceFirst("mediaPresentationDuration=\\S+", "")
                  .getBytes(StandardCharsets.UTF_8));
        }
      }
      rig.prepare(item);
      assertThat(thumbnail(rig, 0)).isNotNull();
      assertThat(barred).containsOnly(live);
    }
  }

  @Test
  void anotherServerGetsNoHeadersAndAMissingImageFallsBackToKeyframes() throws IOException {
    try (LoopbackOrigin origin = LoopbackOrigin.start();
        LoopbackOrigin other = LoopbackOrigin.start();
        Rig rig = Rig.real()) {
      rig.prepare(tiled(origin, other.uri("/tiles.png")));
      assertThat(thumbnail(rig, 2100).height).isEqualTo(24);
      assertThat(tileRequests(other))
          .isNotEmpty()
          .allMatch(request -> request.header("X-Token") == null);
    }
  }
}
