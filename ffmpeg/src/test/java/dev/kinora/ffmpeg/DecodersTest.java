package dev.kinora.ffmpeg;

import static dev.kinora.TrackType.AUDIO;
import static dev.kinora.TrackType.VIDEO;
import static dev.kinora.ffmpeg.Bytes.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import dev.kinora.engine.audio.PcmFormat;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.engine.extractor.SampleInfo;
import dev.kinora.ffmpeg.Media.Unit;
import dev.kinora.ffmpeg.internal.Codecs;
import dev.kinora.ffmpeg.internal.FfmpegVideoDecoder;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Times;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "seeking/open-gop-h264.mp4",
        "seeking/open-gop-h264.ts",
        "seeking/open-gop-hevc.mkv",
        "seeking/open-gop-mpeg2.ts",
        "seeking/vp9.webm",
        "containers/av1.ivf"
      })
  void videoDecodesFromAnExtractorThatKnowsNothingOfFfmpeg(String file) throws Exception {
    List<Unit> units = plain(Media.read(file).units(VIDEO));

    assertThat(Codecs.canDecode(units.get(0).format())).isTrue();
    assertThat(Media.hashes(Media.pictures(units, 0)))
        .isEqualTo(Media.hashes(Fixtures.frames(file)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "edit-list.m4a",
        "adts.aac",
        "lame.mp3",
        "ac3.ac3",
        "opus.webm",
        "vorbis.ogg",
        "flac.flac",
        "ramp-16.wav",
        "ramp-16-planar.m4a"
      })
  void audioDecodesFromAnExtractorThatKnowsNothingOfFfmpeg(String file) throws Exception {
    Media media = Media.read("sound/" + file);
    float[] expected = media.sound(0);

    float[] sound = Media.sound(Media.runs(plain(media.units(AUDIO))), 0);

    assertThat(Arrays.copyOf(sound, expected.length)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "ramp-16.wav, 16, 257, 2",
    "ramp-16-planar.m4a, 16, 257, 2",
    "ramp-24.wav, 24, 65793, 6"
  })
  void integerSoundComesOutExactAndInterleaved(String file, int bits, int step, int channels)
      throws Exception {
    Media media = Media.read("sound/" + file);
    float[] expected = new float[1200];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = ((i * step) << (32 - bits)) * 0x1p-31f;
    }

    assertThat(media.sound(0)).isEqualTo(expected);
    assertThat(media.runs().get(0).format().channelCount()).isEqualTo(channels);
  }

  @Test
  void soundInQuickTimesOrderIsPutInThatOfWave() throws Exception {
    // One frame of 8-bit sound whose layout is L C R Ls Rs LFE.
    ByteBuffer caf =
        ByteBuffer.allocate(98).put(Bytes.ascii("caff\0\1\0\0desc")).putLong(32).putDouble(8_000);
    caf.put(Bytes.ascii("lpcm")).putInt(0).putInt(6).putInt(1).putInt(6).putInt(8);
    caf.put(Bytes.ascii("chan")).putLong(12).putInt(123 << 16 | 6).putLong(0);
    caf.put(Bytes.ascii("data")).putLong(10).putInt(0).put(new byte[] {1, 3, 2, 5, 6, 4});
    Media media = Media.read(caf.array());
    assertThat(media.runs().get(0).format().channelMask() & 0xF).isEqualTo(0xF);
    assertThat(media.sound(0))
        .containsExactly(1 / 128f, 2 / 128f, 3 / 128f, 4 / 128f, 5 / 128f, 6 / 128f);
  }

  @Test
  void soundHasItsSpeakers() throws Exception {
    assertThat(Media.read("sound/ramp-24.wav").runs().get(0).format())
        .isEqualTo(new PcmFormat(8000, 6, 0x3F));
  }

  @Test
  void aChangeOfSampleRateChangesTheBuffersFormat() throws Exception {
    Media media =
        Media.read(
            concat(Fixtures.bytes("sound/no-header.mp3"), Fixtures.bytes("containers/tagged.mp3")));

    assertThat(media.runs().stream().map(run -> run.format().sampleRate()).distinct())
        .containsExactly(22_050, 16_000);
  }

  @Test
  void picturesFollowAChangeOfSizeAndPixelShape() throws Exception {
    Media media =
        Media.read(
            concat(Fixtures.bytes("containers/wide.ts"), Fixtures.bytes("containers/intra.ts")));
    List<String> shapes = new ArrayList<>();

    Media.decode(
        media.units(VIDEO),
        format -> new FfmpegVideoDecoder(format, Limits.DEFAULT),
        0,
        (VideoFrame frame) -> {
          shapes.add(
              frame.width() + "x" + frame.height() + " " + frame.videoSize().pixelWidthHeightRatio);
          frame.release();
        });

    assertThat(shapes).hasSize(12);
    assertThat(shapes.stream().distinct()).containsExactly("96x32 2.0", "64x48 1.0");
  }

  @Test
  void aNewFormatAppliesFromItsFirstSample() throws Exception {
    List<Unit> units = plain(Media.read("seeking/fragmented.mp4").units(VIDEO));
    Format upright = units.get(0).format();
    Format turned = upright.buildUpon().setRotationDegrees(90).build();
    List<Integer> widths = new ArrayList<>();
    assertThat(Codecs.canReuse(upright, turned)).isTrue();

    try (FfmpegVideoDecoder decoder = new FfmpegVideoDecoder(upright, Limits.DEFAULT)) {
      for (Unit unit : units.subList(0, 24)) {
        decoder.send(unit.info(), unit.data());
        Media.drain(decoder, frame -> widths.add(uprightWidth(frame)));
      }
      decoder.setFormat(turned);
      Media.decode(decoder, units.subList(24, 50), frame -> widths.add(uprightWidth(frame)));
    }

    assertThat(widths.subList(0, 24)).containsOnly(64);
    assertThat(widths.subList(24, 50)).containsOnly(48);
  }

  @Test
  void aFlushedVideoDecoderStartsAgain() throws Exception {
    List<Unit> units = Media.read("seeking/open-gop-hevc.mkv").units(VIDEO);
    List<FrameHash> again = new ArrayList<>();

    try (FfmpegVideoDecoder decoder =
        new FfmpegVideoDecoder(units.get(0).format(), Limits.DEFAULT)) {
      decoder.setOutputStartTimeUs(3_000_000);
      Media.decode(decoder, units, VideoFrame::release);
      decoder.flush();
      Media.decode(
          decoder,
          units,
          frame -> {
            again.add(FrameHash.of(frame.timeUs(), frame));
            frame.release();
          });
    }

    assertThat(again).isEqualTo(Fixtures.frames("seeking/open-gop-hevc.mkv"));
  }

  @Test
  void aStartTimeSavesWorkButKeepsTheLastPictureBeforeIt() throws Exception {
    List<Unit> units = Media.read("seeking/open-gop-h264.mp4").units(VIDEO);

    List<FrameHash> pictures = Media.pictures(units, 3_000_000);

    assertThat(pictures.size()).isLessThan(45);
    assertThat(pictures)
        .containsSequence(Fixtures.frames("seeking/open-gop-h264.mp4").subList(29, 50));
  }

  @Test
  void picturesGetRisingTimesFromSamplesStampedInDecodingOrder() throws Exception {
    List<Unit> units = new ArrayList<>();
    for (Unit unit : Media.read("seeking/open-gop-h264.mp4").units(VIDEO)) {
      long timeUs = units.size() * 100_000L;
      units.add(
          new Unit(
              0,
              unit.format(),
              new SampleInfo(timeUs, timeUs, 100_000, unit.info().keyframe(), null),
              unit.data()));
    }

    List<FrameHash> pictures = Media.pictures(units, 0);

    assertThat(pictures).extracting(FrameHash::timeUs).isSorted().doesNotHaveDuplicates();
    assertThat(pictures)
        .containsSequence(Fixtures.frames("seeking/open-gop-h264.mp4").subList(8, 50));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 1000})
  void aTrackOfWhichNothingDecodesFails(int samples) throws Exception {
    Media media = Media.read("containers/clip.mp4");

    assertThatThrownBy(() -> Media.pictures(garbage(media.format(VIDEO), samples), 0))
        .isInstanceOf(DecoderException.class)
        .hasMessageContaining("none of the h264 samples");
    assertThatThrownBy(() -> Media.runs(garbage(media.format(AUDIO), samples)))
        .isInstanceOf(DecoderException.class)
        .hasMessageContaining("none of the aac samples");
  }

  @Test
  void aRunUpThatGivesNothingIsNoFailure() throws Exception {
    Format format = Media.read("containers/clip.mp4").format(VIDEO);

    assertThat(Media.pictures(garbage(format, 1000), Times.MAX_US)).isEmpty();
  }

  @Test
  void aPictureLargerThanDeclaredMeetsTheLimit() throws Exception {
    List<Unit> units = Media.read("containers/wide.ts").units(VIDEO);
    Format understated = new Format.Builder(VIDEO, "video/avc").setWidth(16).setHeight(16).build();

    try (FfmpegVideoDecoder decoder =
        new FfmpegVideoDecoder(understated, Limits.DEFAULT.withMaxPictureSize(95, 10_000))) {
      assertThatThrownBy(() -> Media.decode(decoder, units, VideoFrame::release))
          .hasMessageContaining("maxPictureSide")
          .isInstanceOfSatisfying(
              DecoderException.class, e -> assertThat(e.errorCode).isEqualTo(ErrorCode.LIMIT));
    }
  }

  @Test
  void encryptedTracksAreDeclaredButCannotBeDecoded() throws Exception {
    Media media = Media.read("containers/encrypted.mp4");

    assertThat(media.info.tracks()).hasSize(2).noneMatch(Codecs::canDecode);
    assertThatThrownBy(media::pictures)
        .isInstanceOfSatisfying(
            DecoderException.class, e -> assertThat(e.errorCode).isEqualTo(ErrorCode.KEYS));
  }

  @ParameterizedTest
  @CsvSource({
    "VIDEO, video/x-unknown",
    "VIDEO, audio/mpeg",
    "AUDIO, audio/ac4",
    "AUDIO, audio/x-ffmpeg-nonsense",
    "TEXT, application/x-subrip"
  })
  void aFormatWithoutADecoderIsRefused(TrackType type, String mimeType) {
    Format format = new Format.Builder(type, mimeType).build();

    assertThat(Codecs.canDecode(format)).isFalse();
    assertThatThrownBy(() -> new FfmpegVideoDecoder(format, Limits.DEFAULT))
        .hasMessage("there is no decoder for " + mimeType);
  }

  @Test
  void aClosedDecoderRefusesToWork() throws Exception {
    Unit unit = Media.read("containers/clip.mp4").units(VIDEO).get(0);
    FfmpegVideoDecoder decoder = new FfmpegVideoDecoder(unit.format(), Limits.DEFAULT);

    decoder.close();
    decoder.close();

    assertThatThrownBy(() -> decoder.send(unit.info(), unit.data()))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(decoder::receive).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(decoder::flush).isInstanceOf(IllegalStateException.class);
  }

  private static int uprightWidth(VideoFrame frame) {
    try (frame) {
      return frame.videoSize().width;
    }
  }

  private static List<Unit> garbage(Format format, int count) {
    List<Unit> units = new ArrayList<>();
    byte[] data = new byte[50];
    Arrays.fill(data, (byte) 0x55);
    for (long timeUs = 0; units.size() < count; timeUs += 40_000) {
      units.add(
          new Unit(
              0,
              format,
              new SampleInfo(timeUs, timeUs, 40_000, true, null),
              ByteBuffer.wrap(data)));
    }
    return units;
  }

  /** Keeps only what any extractor can say. */
  private static List<Unit> plain(List<Unit> units) {
    Format full = units.get(0).format();
    byte[] initializationData = new byte[full.getInitializationData().remaining()];
    full.getInitializationData().get(initializationData);
    Format format =
        new Format.Builder(full.type, full.sampleMimeType)
            .setInitializationData(initializationData)
            .setWidth(full.width)
            .setHeight(full.height)
            .setSampleRate(full.sampleRate)
            .setChannelCount(full.channelCount)
            .build();
    List<Unit> plain = new ArrayList<>();
    for (Unit unit : units) {
      SampleInfo info = unit.info();
      plain.add(
          new Unit(
              0,
              format,
              new SampleInfo(
                  info.timeUs(), info.decodeTimeUs(), info.durationUs(), info.keyframe(), null),
              unit.data()));
    }
    return plain;
  }
}
