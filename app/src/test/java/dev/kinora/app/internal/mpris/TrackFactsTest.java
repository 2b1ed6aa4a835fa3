package dev.kinora.app.internal.mpris;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrackFactsTest {
  @Test
  void aCoverIsInAFileOnlyWhileItsItemIsCurrent() {
    Path second;
    try (TrackFacts facts = new TrackFacts()) {
      Path first = cover(facts, new byte[] {1});
      assertThat(first).hasBinaryContent(new byte[] {1});
      assertThat(cover(facts, new byte[] {1})).isEqualTo(first);
      second = cover(facts, new byte[] {2});
      assertThat(second).hasBinaryContent(new byte[] {2});
      assertThat(first).doesNotExist();
    }
    assertThat(second).doesNotExist();
  }

  private static Path cover(TrackFacts facts, byte[] picture) {
    MediaItem item =
        MediaItem.fromUri("a.flac")
            .buildUpon()
            .setMediaMetadata(new MediaMetadata.Builder().setArtworkData(picture).build())
            .build();
    PlayerState state = new PlayerState.Builder().setTimeline(Timeline.of(List.of(item))).build();
    return Path.of(URI.create((String) facts.of(state).get("mpris:artUrl").getValue()));
  }
}
