package dev.kinora.ffmpeg;

import static dev.kinora.TrackType.AUDIO;
import static dev.kinora.ffmpeg.Bytes.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.Limits;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.ffmpeg.Media.Run;
import dev.kinora.ffmpeg.internal.FfmpegAudioDecoder;
import dev.kinora.testkit.internal.Fixtures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundAccuracyTest {
  private static final int ORIGINAL_FRAMES = 66_157;

  static Stream<String> gapless() {
    return Stream.of(
        "lame.mp3",
        "info.mp3",
        "edit-list.m4a",
        "itunes.m4a",
        "opus.ogg",
        "opus.webm",
        "opus.mp4",
        "vorbis.ogg",
        "flac.flac");
  }

  @ParameterizedTest
  @MethodSource("gapless")
  void delayAndPaddingAreTrimmedToTheFrame(String file) throws Exception {
    Media media = Media.read("sound/" + file);
    int rate = media.format(AUDIO).sampleRate;

    float[] sound = media.sound(0);

    assertThat(sound).hasSize(ORIGINAL_FRAMES);
    assertThat(media.runs().get(0).timeUs()).isCloseTo(0, within(1L));
    assertThat(media.endTimeUs()).isCloseTo(ORIGINAL_FRAMES * 1_000_000L / rate, within(2L));
    assertThat(errorAt(sound, rate, 0))
        .isLessThan(errorAt(sound, rate, 1))
        .isLessThan(errorAt(sound, rate, -1));
  }

  @ParameterizedTest
  @MethodSource("gapless")
  void aSeekToZeroAndAFlushGiveTheSameSoundAgain(String file) throws Exception {
    try (Media media = Media.open("sound/" + file);
        FfmpegAudioDecoder decoder = new FfmpegAudioDecoder(media.format(AUDIO), Limits.DEFAULT)) {
      List<Run> first = new ArrayList<>();
      List<Run> again = new ArrayList<>();
      Media.decode(decoder, media.readAll().units, buffer -> first.add(Media.run(buffer)));

      media.seek(700_000).seek(0).readAll();
      decoder.flush();
      Media.decode(decoder, media.units, buffer -> again.add(Media.run(buffer)));

      assertThat(again).isNotEmpty().isEqualTo(first);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lame.mp3",
        "info.mp3",
        "no-header.mp3",
        "edit-list.m4a",
        "itunes.m4a",
        "adts.aac",
        "opus.ogg",
        "opus.mp4",
        "vorbis.ogg",
        "flac.flac",
        "ac3.ac3"
      })
  void aSeekGivesTheSoundThatPlayingDoes(String file) throws Exception {
    Media whole = Media.read("sound/" + file);
    float[] played = whole.sound(0);
    PcmFormat format = whole.runs().get(0).format();
    Random random = new Random(1);

    try (Media media = Media.open("sound/" + file)) {
      for (int i = 0; i < 12; i++) {
        int frame = random.nextInt(played.length);
        long timeUs = format.durationUs(frame);

        float[] sought = media.seek(timeUs).readAll().sound(timeUs);

        assertThat(sought.length).as("from frame %d", frame).isEqualTo(played.length - frame);
        float worst = 0;
        for (int k = 0; k < sought.length; k++) {
          worst = Math.max(worst, Math.abs(sought[k] - played[frame + k]));
        }
        assertThat(worst).as("from frame %d", frame).isLessThan(0.01f);
      }
    }
  }

  @Test
  void aSeekInMatroskaIsAsExactAsItsTimestamps() throws Exception {
    try (Media media = Media.open("sound/opus.webm")) {
      assertThat(media.seek(1_000_000).readAll().sound(1_000_000).length)
          .isCloseTo(ORIGINAL_FRAMES - 48_000, within(48));
    }
  }

  @Test
  void aSeekInALongRemoteMp3DoesNotFetchWhatLiesBefore() throws Exception {
    byte[] part = Fixtures.bytes("sound/no-header.mp3");
    MemoryInput input =
        new MemoryInput(concat(Collections.nCopies(600, part).toArray(byte[][]::new))).remote();
    try (Media media = Media.open(input)) {
      long targetUs = media.info.durationUs() / 2;

      media.seek(targetUs).extractor.read(media);

      assertThat(media.units.get(0).info().timeUs()).isBetween(targetUs - 3_000_000, targetUs);
      assertThat(input.bytesRead).isLessThan(input.length() / 8);
    }
  }

  @Test
  void aRawStreamKeepsTimeAtARateThatNinetyKilohertzCannotCount() throws Exception {
    byte[] part = Fixtures.bytes("containers/tone.dts");

    Media media = Media.read(concat(Collections.nCopies(50, part).toArray(byte[][]::new)));

    assertThat(media.endTimeUs())
        .isCloseTo(media.units.size() * 512L * 1_000_000 / 22_050, within(1L));
  }

  /** Returns how far the sound, moved by some frames, is from the sweep that was encoded. */
  private static double errorAt(float[] sound, int rate, int shift) {
    double sum = 0;
    for (int i = 1; i < sound.length - 1; i++) {
      double t = (double) i / rate;
      sum += Math.abs(sound[i + shift] - 0.5 * Math.sin(2 * Math.PI * (200 + 150 * t) * t));
    }
    return sum;
  }
}
