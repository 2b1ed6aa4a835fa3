package dev.kinora.app.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.Player;
import dev.kinora.app.internal.FakePlayers;
import dev.kinora.testkit.FakeMedia;
import dev.kinora.time.VirtualClock;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  private static final MediaItem FILM = FakeMedia.lasting(600_000).item("film");
  private static final MediaItem OTHER = FakeMedia.lasting(600_000).item("other");

  @TempDir Path folder;
  private final VirtualClock clock = VirtualClock.manual();
  private final List<String> messages = new CopyOnWriteArrayList<>();

  private Bookmarks bookmarks() {
    return new Bookmarks(Folders.allIn(folder), messages::add);
  }

  /** Runs the app once, and returns where it began. */
  private long watch(boolean keepsStart, Consumer<Player> viewer, MediaItem... items) {
    try (KinoraPlayer player = FakePlayers.on(clock)) {
      player.setMediaItems(List.of(items));
      try (Resume unused = Resume.follow(player, bookmarks(), keepsStart, messages::add)) {
        player.prepare();
        settle();
        long startMs = player.getCurrentPosition();
        viewer.accept(player);
        settle();
        return startMs;
      }
    }
  }

  private void settle() {
    clock.advance(Duration.ofSeconds(1));
  }

  @Test
  void aFilmGoesOnWhereItWasLeftAndSaysSo() {
    assertThat(watch(false, player -> player.seekTo(95_000), FILM)).isZero();
    assertThat(messages).isEmpty();
    assertThat(watch(false, player -> {}, FILM)).isEqualTo(95_000);
    assertThat(messages).singleElement().asString().contains("Resumed at 1:35");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 19_000, 581_000, 600_000})
  void leavingNearEitherEndForgetsIt(long positionMs) {
    watch(false, player -> player.seekTo(95_000), FILM);
    watch(false, player -> player.seekTo(positionMs), FILM);
    assertThat(watch(false, player -> {}, FILM)).isZero();
  }

  @Test
  void aGivenStartWins() {
    watch(false, player -> player.seekTo(95_000), FILM);
    assertThat(watch(true, player -> {}, FILM)).isZero();
  }

  @Test
  void eachItemOfAPlaylistKeepsItsOwnPlace() {
    watch(
        false,
        player -> {
          player.seekTo(95_000);
          player.seekToNextMediaItem();
          settle();
          assertThat(player.getCurrentPosition()).isZero();
          player.seekTo(200_000);
          player.seekToPreviousMediaItem();
          settle();
          assertThat(player.getCurrentPosition()).isEqualTo(95_000);
        },
        FILM,
        OTHER);
    assertThat(watch(false, player -> {}, OTHER)).isEqualTo(200_000);
  }

  @Test
  void anItemThatPlaysOnIntoTheNextIsForgotten() {
    watch(false, player -> player.seekTo(95_000), FILM);
    watch(
        false,
        player -> {
          player.seekTo(599_500);
          player.play();
        },
        FILM,
        OTHER);
    assertThat(watch(false, player -> {}, FILM)).isZero();
  }

  @Test
  void noPartOfAUrlIsStored() throws IOException {
    try (Bookmarks bookmarks = bookmarks()) {
      bookmarks.note(
          URI.create("https://ann:hunter2@example.com/film?token=secret"),
          60_000,
          600_000,
          Instant.EPOCH);
      assertThat(bookmarks.find(URI.create("https://example.com/film?token=secret")))
          .hasValue(60_000);
      assertThat(bookmarks.find(URI.create("https://example.com/film?token=other"))).isEmpty();
    }
    assertThat(Files.readString(folder.resolve("positions.conf")))
        .matches("version = 1\nat\\.[0-9a-f]{32} = 60000 0\n");
  }

  @Test
  void theOldestPositionsMakeWay() {
    try (Bookmarks bookmarks = bookmarks()) {
      for (int i = 0; i <= Bookmarks.MOST; i++) {
        bookmarks.note(
            URI.create("https://example.com/" + i), 60_000, 600_000, Instant.ofEpochSecond(i));
      }
    }
    try (Bookmarks bookmarks = bookmarks()) {
      assertThat(bookmarks.find(URI.create("https://example.com/0"))).isEmpty();
      assertThat(bookmarks.find(URI.create("https://example.com/1"))).isPresent();
    }
  }
}
