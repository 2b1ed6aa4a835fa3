package dev.kinora.view.internal.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.MediaMetadata;
import org.junit.jupiter.api.Test;

class TitleTest {
  private static final MediaItem ITEM =
      MediaItem.fromUri("https://example.com/films/My%20Film.mp4?token=secret");

  @Test
  void withoutATitleItIsTheFileName() {
    assertThat(Title.of(MediaMetadata.EMPTY, ITEM)).isEqualTo("My Film.mp4");
  }

  @Test
  void aTitleFollowsItsArtistOnOneShortLine() {
    MediaMetadata metadata =
        new MediaMetadata.Builder()
            .setArtist("Band")
            .setTitle("One\nTwo" + "!".repeat(5000))
            .build();
    assertThat(Title.of(metadata, ITEM)).startsWith("Band – One Two!").endsWith("!…").hasSize(200);
  }
}
