package dev.kinora.player;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.TrackType;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginResponse;
import dev.kinora.testkit.ThrottledDataSource;
import java.net.URI;
import java.time.Duration;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is awkward in the same way for several protocols. */
class AwkwardStreamsTest extends ServedStreams {
  @ParameterizedTest
  @ValueSource(strings = {"dash/manifest.mpd", "smooth/Manifest"})
  void aManifestThatDeclaresNoEventsHasNoTrackForThem(String manifest) {
    rig.prepare(Rig.fixture("streams/" + manifest));
    assertThat(rig.player.getCurrentTracks().getGroups())
        .extracting(group -> group.getMediaTrackGroup().type)
        .containsExactly(TrackType.VIDEO, TrackType.AUDIO);
  }

  @Tag("redirect-base")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dash/manifest.mpd",
        "dash/master.m3u8",
        "hls-ts/master.m3u8",
        "single-file/manifest.mpd"
      })
  void seeksThatInterruptASlowLinkLandExactlyAndLeaveNoLoaderBehind(String manifest) {
    Set<Thread> loaders = ConcurrentHashMap.newKeySet();
    try (Rig slow =
        Rig.real(
            (clock, builder) ->
                builder.setDataSource(
                    new ThrottledDataSource(
                        DefaultDataSource.builder().setClock(clock).build(),
                        clock,
                        100_000,
                        timeUs -> {
                          loaders.add(Thread.currentThread());
                          return 100_000;
                        })))) {
      slow.play(MediaItem.fromUri(origin.uri("/" + manifest)));
      Random random = new Random(4);
      for (int i = 0; i < 20; i++) {
        slow.advance(random.nextInt(500));
        slow.player.seekTo(Duration.ofMillis(random.nextInt(6_000)));
      }
      slow.player.seekTo(Duration.ofMillis(2_520));
      slow.screen.forget();
      slow.runToEnd();
      assertThat(hashes(slow.screen.frames())).isEqualTo(SOURCE.subList(63, 150));
      assertThat(slow.warnings()).isEmpty();

      slow.player.stop();
      slow.player.seekTo(Duration.ZERO);
      slow.player.prepare();
      slow.advance(700);
    }
    assertThat(loaders).isNotEmpty().noneMatch(Thread::isAlive);
  }

  @ParameterizedTest
  @CsvSource({
    "dash/manifest.mpd, false",
    "smooth/Manifest, false",
    "hls-ts/master.m3u8, false",
    "hls-ts/media.m3u8, true"
  })
  void aManifestThatIsRedirectedToAnotherServerResolvesAgainstThat(
      String manifest, boolean isVariant) {
    try (LoopbackOrigin first = LoopbackOrigin.start()) {
      URI moved =
          first.serve(
              "/old/place",
              request -> OriginResponse.redirect(302, origin.uri("/" + manifest).toString()));
      URI variants =
          first.serve("/m", "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\nold/place".getBytes(UTF_8));
      rig.play(MediaItem.fromUri(isVariant ? variants : moved));
      rig.runToEnd();
      assertThat(shown()).isEqualTo(SOURCE);
      assertThat(first.requests()).hasSize(isVariant ? 2 : 1);
    }
  }
}
