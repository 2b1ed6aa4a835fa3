package dev.kinora.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ErrorCode;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Spoils the fixtures at random, and plays and seeks in each. It may fail, but only in good order.
 */
class DamagedFilesTest {
  private static final List<String> FOLDERS =
      List.of(
          "captions",
          "containers",
          "display",
          "fmp4",
          "seeking",
          "sound",
          "subtitles",
          "transport",
          "webm");
  private static final int[] EXTREMES = {
    0, 1, -1, 0xFFFF, 0x00FF_FFFF, Integer.MAX_VALUE, Integer.MIN_VALUE
  };

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> noDamageCrashesHangsOrIsAnInternalError() throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : FOLDERS) {
      try (Stream<Path> files = Files.list(Fixtures.path(name))) {
        files
            .map(file -> name + "/" + file.getFileName())
            .filter(file -> !file.matches(".*\\.(frames|length|pcm)"))
            .sorted()
            .forEach(names::add);
      }
    }
    return Seeds.run(
        30,
        (random, log) -> {
          String name = names.get(random.nextInt(names.size()));
          log.accept(name);
          play(spoil(Fixtures.bytes(name), random), random);
        });
  }

  private static byte[] spoil(byte[] file, Random random) {
    for (int count = 1 << random.nextInt(5); count > 0; count--) {
      // Headers are at the start, and have the most to spoil.
      int at =
          random.nextInt(Math.min(file.length - 4, random.nextBoolean() ? 1_000 : file.length));
      switch (random.nextInt(3)) {
        case 0 -> file[at] = (byte) (file[at] ^ 1 << random.nextInt(Byte.SIZE));
        case 1 -> file[at] = (byte) random.nextInt();
        default -> ByteBuffer.wrap(file).putInt(at, EXTREMES[random.nextInt(EXTREMES.length)]);
      }
    }
    return random.nextInt(8) == 0 ? Arrays.copyOf(file, random.nextInt(file.length)) : file;
  }

  private void play(byte[] content, Random random) {
    try (Rig rig = Rig.real()) {
      Path file = Files.write(folder.resolve("spoilt"), content);
      rig.player.setTrackSelectionParameters(
          new TrackSelectionParameters.Builder().setSelectUndeterminedTextLanguage(true).build());
      rig.player.setVideoOutput(
          (frame, positionUs) -> {
            try (frame) {
              frame.readRgb(IntBuffer.allocate(32 * 24), 32, 24);
            }
          });
      rig.play(MediaItem.fromUri(file.toUri()));
      rig.advance(1_500);
      rig.player.seekTo(random.nextInt(3_000));
      rig.advance(3_000);

      assertThat(rig.player.getPlaybackState()).isNotEqualTo(PlaybackState.BUFFERING);
      assertThat(
              Stream.concat(
                  rig.warnings().stream(), Stream.ofNullable(rig.player.getPlayerError())))
          .noneMatch(error -> error.errorCode == ErrorCode.INTERNAL)
          .noneMatch(error -> error.errorCode == ErrorCode.STUCK)
          .noneMatch(error -> error.getMessage().matches("(?s).*(\\wException|out of memory).*"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
