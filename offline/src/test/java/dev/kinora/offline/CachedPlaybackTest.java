package dev.kinora.offline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.data.DataSource;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.Fault;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.OriginRequest;
import dev.kinora.testkit.RecordingVideoOutput;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CachedPlaybackTest {
  @TempDir Path folder;
  private final VirtualClock clock = VirtualClock.manual();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "containers/clip.mkv",
        "containers/moov-last.mp4",
        "streams/dash/manifest.mpd",
        "streams/single-file/manifest.mpd",
        "streams/hls-ts/master.m3u8",
        "streams/hls-fmp4/media.m3u8",
        "streams/aes/media.m3u8",
        "streams/smooth/Manifest"
      })
  void aSecondPlayFetchesNoMedia(String name) throws IOException {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      origin.serve("/", Fixtures.path("streams").getParent());
      List<FrameHash> first = play(origin.uri("/" + name));
      int before = origin.requests().size();

      assertThat(play(origin.uri("/" + name))).isNotEmpty().isEqualTo(first);
      List<String> again =
          origin.requests().stream()
              .skip(before)
              .map(OriginRequest::path)
              // The search for a SmoothStreaming stream's first timestamp asks for names that do
              // not exist.
              .filter(
                  path -> Files.exists(Fixtures.path("streams").resolveSibling(path.substring(1))))
              .toList();
      assertThat(again).allMatch(path -> path.matches(".*(\\.mpd|\\.m3u8|/Manifest|/key)"));
      assertThat(again.contains("/" + name))
          .as("the manifest is fetched")
          .isEqualTo(name.startsWith("streams"));
    }
    assertThat(Files.readString(folder.resolve("cache-v1.db"), StandardCharsets.ISO_8859_1))
        .doesNotContain(
            "#EXTM3U",
            "<MPD",
            "SmoothStreamingMedia",
            new String(Fixtures.bytes("streams/aes/key"), StandardCharsets.ISO_8859_1));
  }

  @ParameterizedTest
  @EnumSource(LiveOrigin.Kind.class)
  void nothingOfALiveStreamIsKept(LiveOrigin.Kind kind) {
    LiveOrigin origin = LiveOrigin.builder(kind, clock).build();
    try (DiskCache cache = DiskCache.builder(folder).build()) {
      long emptyBytes = cache.sizeBytes();
      // With no word from the server, it is left to the player to mark its requests.
      origin.inject(Fault.rewrite(response -> response.withoutHeader("Cache-Control")));
      try (KinoraPlayer player = player(cache.over(origin.dataSource()), origin.uri())) {
        clock.advance(Duration.ofSeconds(12));
        assertThat(player.isPlaying()).isTrue();
      }
      assertThat(cache.sizeBytes()).isEqualTo(emptyBytes);
    }
  }

  private List<FrameHash> play(URI uri) {
    RecordingVideoOutput screen = new RecordingVideoOutput(clock);
    try (DiskCache cache = DiskCache.builder(folder).build();
        KinoraPlayer player =
            player(cache.over(DefaultDataSource.builder().setClock(clock).build()), uri)) {
      player.setVideoOutput(screen);
      clock.runUntil(() -> player.getPlaybackState() == PlaybackState.ENDED, Duration.ofMinutes(1));
      assertThat(player.getPlaybackState()).isEqualTo(PlaybackState.ENDED);
    }
    return screen.frames();
  }

  private KinoraPlayer player(DataSource source, URI uri) {
    KinoraPlayer player = Kinora.builder().setClock(clock).setDataSource(source).build();
    player.setMediaItem(MediaItem.fromUri(uri));
    player.prepare();
    player.play();
    return player;
  }
}
