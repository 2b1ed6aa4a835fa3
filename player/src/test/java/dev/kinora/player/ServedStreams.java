package dev.kinora.player;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.MediaItem;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.LoopbackOrigin;
import dev.kinora.testkit.internal.Fixtures;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;

/** A player, and a server that has the fixtures' streams and any manifest that a test makes. */
abstract class ServedStreams {

  static final List<String> SOURCE = hashes(Fixtures.frames("streams/source.mp4"));

  @AutoClose final LoopbackOrigin origin = LoopbackOrigin.start();
  @AutoClose final Rig rig = Rig.real();

  @BeforeEach
  void serve() {
    origin.serve("/", Fixtures.path("streams"));
  }

  static List<String> hashes(List<FrameHash> frames) {
    return frames.stream().map(FrameHash::md5).toList();
  }

  List<String> shown() {
    return hashes(rig.screen.frames());
  }

  double secondsHeard() {
    return rig.player.getCounters().audioPlayedUs() / 1e6;
  }

  static String text(String name) {
    return new String(Fixtures.bytes("streams/" + name), UTF_8);
  }

  MediaItem item(String path, String manifest) {
    return MediaItem.fromUri(origin.serve(path, manifest.getBytes(UTF_8)));
  }

  static String video(int number) {
    return "dash/chunk-stream0-0000" + number + ".m4s";
  }

  static String audio(int number) {
    return "dash/chunk-stream1-0000" + number + ".m4s";
  }

  /** Returns the pitch of the last quarter of a second of sound. */
  double pitch() {
    float[] heard = rig.speaker.heard();
    return 4.0
        * IntStream.range(heard.length - rig.speaker.format().sampleRate() / 4, heard.length)
            .filter(i -> heard[i - 1] < 0 && heard[i] >= 0)
            .count();
  }

  /** Serves a playlist in which every line that is no tag is a segment of two seconds. */
  MediaItem playlist(String path, String... lines) {
    return item(
        path,
        Stream.of(lines)
            .map(line -> line.startsWith("#") ? line : "#EXTINF:2,\n" + line)
            .collect(Collectors.joining("\n", "#EXTM3U\n", "\n#EXT-X-ENDLIST\n")));
  }

  static String map(String uri) {
    return "#EXT-X-MAP:URI=\"" + uri + "\"";
  }
}
