package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheOptionTest {
  @TempDir Path folder;

  @Test
  void aFilePlaysFromTheCacheOnceItsServerIsGone() {
    URI uri;
    String frames;
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      uri = origin.serve("/clip.mp4", Fixtures.path("playback/clip.mp4"));
      frames = Outcome.of("play", "--fast", "--frames", "-", "--cache", folder, uri).succeeds();
    }
    assertThat(
            Outcome.of("play", "--fast", "--frames", "-", "--cache", folder, "--cache-size", 5, uri)
                .succeeds())
        .isNotEmpty()
        .isEqualTo(frames);
  }

  @Test
  void aFolderThatIsOfNoUseIsAWarning() throws IOException {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = origin.serve("/clip.mp4", Fixtures.path("playback/clip.mp4"));
      Outcome outcome =
          Outcome.of("play", "--fast", "--cache", Files.createFile(folder.resolve("file")), uri);
      assertThat(outcome.exitCode()).isZero();
      assertThat(outcome.err()).hasLineCount(1).contains("going on without caching");
    }
  }

  @Test
  void aSizeNeedsAFolderAndMustBePositive() {
    Outcome.of("play", "a.mp4", "--cache-size", 5).fails(2, "needs --cache");
    Outcome.of("play", "a.mp4", "--cache", folder, "--cache-size", 0).fails(2, "more than 0");
  }
}
