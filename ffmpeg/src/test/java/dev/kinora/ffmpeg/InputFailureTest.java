package dev.kinora.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the input throws comes out as it is, and is never taken for the end of the file. */
class InputFailureTest {
  static Stream<String> files() {
    return Stream.of(
        "seeking/open-gop-h264.mp4",
        "seeking/fragmented.mp4",
        "seeking/open-gop-hevc.mkv",
        "seeking/no-cues.mkv",
        "seeking/open-gop-mpeg2.ts",
        "seeking/mpeg2.mpg",
        "seeking/h264.flv",
        "seeking/mpeg4-b-frames.avi",
        "sound/lame.mp3",
        "sound/adts.aac",
        "sound/opus.ogg",
        "sound/flac.flac",
        "containers/tone.wav");
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFailureAtAnyReadComesOut(String file) throws Exception {
    MemoryInput counted = input(file);
    Media.read(counted);

    for (int read = 0; read < counted.reads; read += 1 + counted.reads / 30) {
      IOException failure = new IOException("connection reset");
      MemoryInput input = input(file).failAfter(read, failure);

      assertThatThrownBy(() -> Media.read(input)).as("read %d", read).isSameAs(failure);
    }
  }

  @Test
  void anUncheckedExceptionDoesNotCrossNativeCode() {
    RuntimeException failure = new IllegalStateException("a fault in the source");
    MemoryInput input = input("seeking/h264.flv").failAfter(20, failure);

    assertThatThrownBy(() -> Media.read(input)).isSameAs(failure);
  }

  @ParameterizedTest
  @MethodSource("files")
  void aSeekWorksAfterACancellationAtAnyRead(String file) throws Exception {
    long timeUs = Media.read(file).endTimeUs() / 3;
    List<?> expected;
    try (Media media = Media.open(input(file))) {
      expected = Media.contents(media.seek(timeUs).readAll().units);
    }
    int cancellations = 0;

    for (int read = 0; read < 60; read += 1 + read / 8) {
      MemoryInput input = input(file);
      try (Media media = Media.open(input)) {
        InterruptedIOException cancellation = new InterruptedIOException();
        input.failAfter(read, cancellation);
        try {
          media.seek(2 * timeUs).readAll().seek(0).readAll();
          break;
        } catch (InterruptedIOException e) {
          assertThat(e).isSameAs(cancellation);
          cancellations++;
        }

        assertThatThrownBy(media::readAll).isSameAs(cancellation);
        assertThat(Media.contents(media.seek(timeUs).readAll().units))
            .as("read %d", read)
            .isEqualTo(expected);
      }
    }
    assertThat(cancellations).isPositive();
  }

  private static MemoryInput input(String file) {
    return new MemoryInput(Fixtures.bytes(file)).remote().inReadsOf(200);
  }
}
