package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.LiveOrigin;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Clock;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadCommandTest {
  @TempDir Path temp;

  @Test
  void theOtherCommandsTakeTheFolderOnceItsServerIsGone() throws IOException {
    Path folder = temp.resolve("saved");
    Path subtitles =
        Files.writeString(temp.resolve("a.srt"), "1\n00:00:01,000 --> 00:00:02,000\nHello\n");
    String frames;
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      origin.serve("/s", Fixtures.path("streams/dash"));
      URI uri = origin.uri("/s/manifest.mpd");
      frames = Outcome.of("play", "--fast", "--frames", "-", uri).succeeds();
      Outcome saved = Outcome.of("download", uri, "-o", folder, "--sub", subtitles);
      assertThat(saved.out()).startsWith("Saved ");
      assertThat(saved.err()).contains("100%").doesNotContain("\r");
    }
    Files.delete(subtitles);

    assertThat(Outcome.of("play", "--fast", "--no-subs", "--frames", "-", folder).succeeds())
        .isEqualTo(frames);
    assertThat(Outcome.of("play", "--fast", "--no-subs", "--frames", "-", temp).succeeds())
        .isEqualTo(frames);
    assertThat(Outcome.of("probe", folder).succeeds()).contains("64x48");
    assertThat(Outcome.of("cues", folder).succeeds()).contains("Hello");
    Outcome.of("snapshot", folder, "--at", "1.5", "-o", temp.resolve("still.png")).succeeds();
    assertThat(temp.resolve("still.png")).isNotEmptyFile();
    Outcome.of("download", "--remove", "-o", folder).succeeds();
    assertThat(folder).doesNotExist();
  }

  @Test
  void aLiveStreamNeedsALength() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = LiveOrigin.builder(LiveOrigin.Kind.HLS, Clock.system()).build().serveOn(origin);

      Outcome.of("download", uri, "-o", temp.resolve("live")).fails(2, "live", "--length");
      assertThat(temp).isEmptyDirectory();
    }
  }

  @Test
  void aFolderThatHoldsSomethingElseIsRefused() throws IOException {
    Files.createFile(temp.resolve("notes.txt"));

    Outcome.of("download", Fixtures.path("playback/clip.mp4"), "-o", temp).fails(1, "notes.txt");
    Outcome.of("download", "--remove", "-o", temp).fails(1, "no download");
  }
}
