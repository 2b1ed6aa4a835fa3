package dev.kinora.ffmpeg;

import static dev.kinora.TrackType.AUDIO;
import static dev.kinora.TrackType.VIDEO;
import static dev.kinora.ffmpeg.Bytes.concat;
import static dev.kinora.ffmpeg.Bytes.indexOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Chapter;
import dev.kinora.ColorInfo;
import dev.kinora.Format;
import dev.kinora.MediaMetadata;
import dev.kinora.Role;
import dev.kinora.SelectionFlag;
import dev.kinora.TrackType;
import dev.kinora.ffmpeg.Media.Unit;
import dev.kinora.ffmpeg.internal.Codecs;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackDescriptionTest {
  @Test
  void videoHasItsShapeColourAndRate() throws Exception {
    Format video = Media.read("containers/tracks.mkv").format(VIDEO);

    assertThat(List.of(video.width, video.height)).containsExactly(64, 48);
    assertThat(video.frameRate).isEqualTo(10);
    assertThat(video.pixelWidthHeightRatio).isEqualTo(2);
    assertThat(video.colorInfo).isEqualTo(new ColorInfo(9, 16, 9, false, 10));
    assertThat(video.getInitializationData().get(0)).as("avcC version").isEqualTo((byte) 1);
  }

  @Test
  void tracksHaveTheirLanguagesLabelsAndRoles() throws Exception {
    List<Format> tracks = Media.read("containers/tracks.mkv").info.tracks();

    assertThat(tracks)
        .extracting(format -> format.sampleMimeType)
        .containsExactly(
            "video/avc",
            "audio/mp4a-latm",
            "audio/mp4a-latm",
            "application/x-subrip",
            "text/x-ssa");
    assertThat(tracks)
        .extracting(format -> format.language)
        .containsExactly(null, "deu", "eng", null, null);
    assertThat(tracks).extracting(format -> format.id).doesNotHaveDuplicates();
    assertThat(tracks.get(1).selectionFlags).containsExactly(SelectionFlag.DEFAULT);
    assertThat(tracks.get(2).label).isEqualTo("Director");
    assertThat(tracks.get(2).roleFlags).containsExactly(Role.COMMENTARY);
    assertThat(tracks.get(3).selectionFlags).containsExactly(SelectionFlag.FORCED);
    assertThat(tracks.get(4).roleFlags).containsExactly(Role.DESCRIBES_MUSIC_AND_SOUND);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 1, 0, false",
    "0, 1, -1, 0, 90, false",
    "-1, 0, 0, -1, 180, false",
    "0, -1, 1, 0, 270, false",
    "-1, 0, 0, 1, 0, true",
    "0, 1, 1, 0, 90, true",
    "1, 0, 0, -1, 180, true"
  })
  void theDisplayMatrixGivesRotationAndMirroring(
      int a, int b, int c, int d, int degrees, boolean mirrored) throws Exception {
    byte[] file = Fixtures.bytes("containers/clip.mp4");
    ByteBuffer matrix = ByteBuffer.wrap(file).position(indexOf(file, "tkhd") + 44);
    matrix.putInt(a << 16).putInt(b << 16).putInt(0).putInt(c << 16).putInt(d << 16);

    Format video = Media.read(file).format(VIDEO);

    assertThat(video.rotationDegrees).isEqualTo(degrees);
    assertThat(video.mirrored).isEqualTo(mirrored);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tagged.mp3", "tagged.m4a", "tagged.opus"})
  void tagsAndChaptersAreRead(String file) throws Exception {
    MediaMetadata metadata = Media.read("containers/" + file).info.metadata();

    assertThat(
            List.of(
                metadata.title,
                metadata.artist,
                metadata.albumTitle,
                metadata.albumArtist,
                metadata.genre))
        .containsExactly("Grüße", "The Artist", "The Album", "Various", "Ambient");
    assertThat(
            List.of(
                metadata.trackNumber,
                metadata.totalTrackCount,
                metadata.discNumber,
                metadata.totalDiscCount,
                metadata.releaseYear))
        .containsExactly(3, 12, 1, 2, 2021);
    assertThat(metadata.chapters).extracting(Chapter::title).containsExactly("One", "Two");
    assertThat(metadata.chapters.get(1).startMs()).isEqualTo(250);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tagged.mp3", "tagged.opus"})
  void loudnessTagsAreAmongTheExtras(String file) throws Exception {
    assertThat(Media.read("containers/" + file).info.metadata().extras)
        .containsEntry("replaygain_track_gain", "-6.50 dB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tagged.mp3", "tagged.m4a"})
  void coverArtIsMetadataAndNotATrack(String file) throws Exception {
    Media media = Media.read("containers/" + file);

    assertThat(media.info.tracks()).extracting(format -> format.type).containsExactly(AUDIO);
    assertThat(media.info.metadata().getArtworkData())
        .isEqualTo(Fixtures.bytes("containers/still.png"));
  }

  @Test
  void formatsFromTwoReadingsAreEqual() throws Exception {
    assertThat(Media.read("containers/tracks.mkv").info)
        .isEqualTo(Media.read("containers/tracks.mkv").info);
  }

  @Test
  void newParameterSetsAreANewFormat() throws Exception {
    byte[] second = Fixtures.bytes("containers/wide.flv");
    int fileHeaderBytes = 13;
    byte[] file =
        concat(
            Fixtures.bytes("seeking/h264.flv"),
            Arrays.copyOfRange(second, fileHeaderBytes, second.length));

    Media media = Media.read(file);

    List<Format> formats = media.units(VIDEO).stream().map(Unit::format).distinct().toList();
    assertThat(formats).hasSize(2);
    media.assertDecodeTimesHold();
    assertThat(Codecs.canReuse(formats.get(0), formats.get(1))).isFalse();
    assertThat(Media.hashes(media.pictures()))
        .hasSize(56)
        .endsWith(Media.hashes(Fixtures.frames("containers/wide.flv")).toArray(String[]::new));
  }

  @Test
  void anMp4sH264IsDescribedByWhatOnlyItsBitstreamSays() throws Exception {
    assertThat(Media.open("pictures/bt709-10bit.mp4").format(TrackType.VIDEO).colorInfo.bitDepth())
        .isEqualTo(10);
  }
}
