package dev.kinora.app.trust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.MediaItem;
import dev.kinora.app.Outcome;
import dev.kinora.app.internal.settings.Bookmarks;
import dev.kinora.app.internal.settings.Folders;
import dev.kinora.offline.DownloadQueue;
import dev.kinora.offline.DownloadRequest;
import dev.kinora.offline.Downloader;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class FileModesTest {
  @AutoClose private final LoopbackOrigin origin = LoopbackOrigin.start();
  @TempDir Path folder;

  @Test
  void aNewCacheIsForItsOwnerOnlyAndAnOldFolderStaysAsItIs() throws IOException {
    URI uri = origin.serve("/a.mp4", Fixtures.path("playback/clip.mp4"));
    Path cache = folder.resolve("new/cache");
    Outcome.of("play", "--fast", "--cache", cache, uri).succeeds();
    assertThat(modeOf(cache)).isEqualTo("rwx------");

    Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxr-x---"));
    Outcome.of("play", "--fast", "--cache", cache, uri).succeeds();
    assertThat(modeOf(cache)).isEqualTo("rwxr-x---");
  }

  @Test
  void aQueuesRequestsAreForItsOwnerOnly() throws IOException {
    try (DownloadQueue queue =
        DownloadQueue.open(folder, Downloader.builder().build(), entry -> {})) {
      queue.add("a", DownloadRequest.of(MediaItem.fromUri(origin.uri("/missing"))));
    }
    assertThat(modeOf(folder.resolve("kinora-queue.json"))).isEqualTo("rw-------");
  }

  @Test
  void positionsAreForTheirOwnerOnly() throws IOException {
    Path home = folder.resolve("home");
    try (Bookmarks bookmarks = new Bookmarks(Folders.allIn(home), warning -> {})) {
      bookmarks.note(origin.uri("/a"), 60_000, 600_000, Instant.EPOCH);
    }
    assertThat(modeOf(home)).isEqualTo("rwx------");
  }

  private static String modeOf(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
