package dev.kinora.ffmpeg;

import static dev.kinora.TrackType.AUDIO;
import static dev.kinora.TrackType.VIDEO;
import static dev.kinora.ffmpeg.Bytes.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.time.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each container is found by its content, and gives what FFmpeg's own tool gets from it. */
class ContainersTest {
  @ParameterizedTest
  @CsvSource({
    "clip.mp4, mov, video/avc",
    "clip.mkv, matroska, video/avc",
    "vp8.webm, matroska, video/x-vnd.on2.vp8",
    "clip.asf, asf, video/x-ffmpeg-wmv2",
    "clip.mxf, mxf, video/mpeg2",
    "av1.ivf, ivf, video/av01",
    "wide.flv, flv, video/avc",
    "clip.y4m, yuv4mpegpipe, video/x-ffmpeg-rawvideo",
    "palette.avi, avi, video/x-ffmpeg-rawvideo",
    "clip.gif, gif, image/gif",
    "clip.apng, apng, image/apng",
    "still.png, png_pipe, image/png",
    "still.jpg, jpeg_pipe, image/jpeg",
    "still.webp, webp_pipe, image/webp",
    "still.bmp, bmp_pipe, image/bmp"
  })
  void videoGivesTheReferencePictures(String file, String container, String mimeType)
      throws Exception {
    Media media = Media.read("containers/" + file);

    assertThat(media.info.name()).isEqualTo(container);
    assertThat(media.format(VIDEO).sampleMimeType).isEqualTo(mimeType);
    assertThat(Media.hashes(media.pictures()))
        .isEqualTo(Media.hashes(Fixtures.frames("containers/" + file)));
    assertThat(media.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "tone.wav, audio/raw, 600",
    "tone.w64, audio/raw, 600",
    "tone.aiff, audio/x-ffmpeg-pcm_s16be, 600",
    "tone.caf, audio/x-ffmpeg-pcm_s16be, 600",
    "tone.au, audio/x-ffmpeg-pcm_s16be, 600",
    "tone.wv, audio/x-ffmpeg-wavpack, 600",
    "tone.latm, audio/x-ffmpeg-aac_latm, 704",
    "tone.eac3, audio/eac3, 624",
    "tone.dts, audio/vnd.dts, 604",
    "silence.thd, audio/true-hd, 1200",
    "silence.amr, audio/3gpp, 600"
  })
  void soundHasItsLength(String file, String mimeType, long lengthMs) throws Exception {
    Media media = Media.read("containers/" + file);
    Format format = media.format(AUDIO);

    assertThat(format.sampleMimeType).isEqualTo(mimeType);
    assertThat(media.sound(0).length * 1000L / format.sampleRate / format.channelCount)
        .isCloseTo(lengthMs, within(1L));
    assertThat(media.endTimeUs() / 1000).isCloseTo(lengthMs, within(1L));
    assertThat(media.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "containers/clip.mp4",
        "seeking/fragmented.mp4",
        "containers/clip.mkv",
        "seeking/open-gop-h264.ts",
        "seeking/mpeg2.mpg",
        "seeking/h264.flv",
        "seeking/h264-b-frames.avi",
        "seeking/raw.hevc",
        "containers/tagged.mp3",
        "sound/adts.aac",
        "sound/opus.ogg",
        "sound/flac.flac",
        "containers/tone.wav",
        "containers/still.png"
      })
  void aPipeWithShortReadsGivesTheSameSamples(String file) throws Exception {
    Media whole = Media.read(file);

    Media piped = Media.read(new MemoryInput(Fixtures.bytes(file)).piped().inReadsOf(7));

    assertThat(piped.info.seekable()).isFalse();
    for (TrackType type : List.of(VIDEO, AUDIO)) {
      assertThat(Media.contents(piped.units(type))).isEqualTo(Media.contents(whole.units(type)));
    }
  }

  @Test
  void aPictureWithAnotherAfterItIsOneSample() throws Exception {
    byte[] picture = Fixtures.bytes("containers/still.jpg");

    Media media = Media.read(concat(picture, picture));

    assertThat(media.units).hasSize(1);
    assertThat(media.info.durationUs()).isEqualTo(Times.UNSET);
  }

  @Test
  void anMp3OfThreeFramesAndATagIsRecognised() throws Exception {
    byte[] file = Fixtures.bytes("sound/no-header.mp3");
    int size =
        Media.read(file).units.stream().limit(3).mapToInt(unit -> unit.data().remaining()).sum();
    byte[] id3v1 = Arrays.copyOf(Bytes.ascii("TAGClick"), 128);

    assertThat(Media.read(concat(Arrays.copyOf(file, size), id3v1)).sound(0)).hasSize(3 * 576);
  }

  @Test
  void aTrackThatAProgramStreamRevealsLateIsFound() throws Exception {
    Media media = Media.read("containers/late-audio.mpg");

    assertThat(media.units(AUDIO).get(0).info().timeUs()).isGreaterThan(7_000_000);
    assertThat(media.sound(0).length).isGreaterThanOrEqualTo(9600);
  }

  @Test
  void manyExtractorsCanBeOpenAtOnce() throws Exception {
    List<Media> all = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      all.add(Media.open(i % 2 == 0 ? "containers/tone.wav" : "sound/flac.flac"));
    }

    for (int i = 0; i < all.size(); i++) {
      try (Media media = all.get(i)) {
        assertThat(media.seek(0).readAll().sound(0)).hasSize(i % 2 == 0 ? 4800 : 66157);
      }
    }
  }

  @Test
  void aClosedExtractorRefusesToWork() throws Exception {
    Media media = Media.read("containers/clip.mp4");

    media.close();

    assertThatThrownBy(media::readAll).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> media.seek(0)).isInstanceOf(IllegalStateException.class);
  }
}
