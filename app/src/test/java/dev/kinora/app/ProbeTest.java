package dev.kinora.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.testkit.Fault;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProbeTest {
  private static final Path TRACKS = Fixtures.path("command/tracks.mkv");

  @TempDir Path folder;

  @Test
  void jsonHasTheDurationTracksChaptersAndMetadata() {
    assertThat(Json.parse(Outcome.of("probe", "--json", TRACKS).succeeds()).values())
        .containsEntry("/container", "matroska")
        .containsEntry("/durationMs", 2000)
        .containsEntry("/live", false)
        .containsEntry("/seekable", true)
        .containsEntry("/tracks/0/type", "video")
        .containsEntry("/tracks/0/height", 48)
        .containsEntry("/tracks/0/selected", true)
        .containsEntry("/tracks/3/label", "Deutsch")
        .containsEntry("/tracks/3/sampleRate", 16_000)
        .containsEntry("/tracks/3/supported", true)
        .containsEntry("/tracks/3/selected", false)
        .containsEntry("/chapters/1/title", "Close")
        .containsEntry("/chapters/1/startMs", 1200)
        .containsEntry("/metadata/title", "Café \033[2J\233<html>");
  }

  @Test
  void textHasALineForEachTrackAndChapter() {
    assertThat(Outcome.of("probe", TRACKS).succeeds().lines())
        .contains(
            "  duration   0:02.000",
            "  video 2  h264, 32x24, 25 fps",
            "  audio 2  flac, 16000 Hz, mono, ger, \"Deutsch\"",
            "  0:01.200  Close");
  }

  @Test
  void aStreamHasItsProtocolAndATrackForEachRendition() {
    String stream = "classpath:/kinora-demo/demo.mpd";
    assertThat(Outcome.of("probe", stream).succeeds())
        .contains("container  dash", "320x180", "640x360", "1280x720", "kb/s, en", "kb/s, fr");
    Json facts = Json.parse(Outcome.of("probe", "--json", stream).succeeds());
    assertThat(facts.values())
        .containsEntry("/container", "dash")
        .containsEntry("/durationMs", 10_000)
        .containsKey("/tracks/4/bitrate")
        .containsValues(180, 360, 720, "en", "fr");
  }

  @Test
  void noControlCodeFromATagReachesTheTerminal() {
    assertThat(Outcome.of("probe", TRACKS).succeeds()).contains("Café ?[2J?<html>");
    assertThat(Outcome.of("probe", "--json", TRACKS).succeeds()).doesNotContain("\033", "\233");
  }

  @Test
  void tracksAreListedEvenIfNoneCanBeDecoded() throws IOException {
    Json facts =
        Json.parse(
            Outcome.of("probe", "--json", UnknownCodec.in("command/mute.mkv", folder)).succeeds());
    assertThat(facts.at("/tracks/0/width")).isEqualTo(64);
    assertThat(facts.at("/tracks/0/supported")).isEqualTo(false);
  }

  @Test
  void theRestOfTheMediaIsNotWaitedFor() {
    try (LoopbackOrigin origin = LoopbackOrigin.start()) {
      URI uri = origin.serve("/clip.mp4", Fixtures.bytes("playback/clip.mp4"));
      origin.inject("/clip.mp4", Fault.stallAfter(35_000));
      assertThat(Outcome.of("probe", uri).succeeds()).contains("video 1  h264");
      assertThat(origin.requests()).hasSize(1);
    }
  }
}
