package dev.kinora.ffmpeg;

import static dev.kinora.TrackType.AUDIO;
import static dev.kinora.TrackType.TEXT;
import static dev.kinora.TrackType.VIDEO;
import static dev.kinora.ffmpeg.Bytes.ascii;
import static dev.kinora.ffmpeg.Bytes.concat;
import static dev.kinora.ffmpeg.Bytes.indexOf;
import static dev.kinora.ffmpeg.Bytes.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.ffmpeg.Media.Unit;
import dev.kinora.testkit.FrameHash;
import dev.kinora.testkit.internal.Fixtures;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are legal but unusual, or wrong in a common way. */
class FileQuirksTest {
  @Tag("mp4-moov-last")
  @Test
  void anMp4IndexAfterALargeMdatIsReachedByOneJump() throws Exception {
    byte[] small = Fixtures.bytes("containers/moov-last.mp4");
    int moov = indexOf(small, "moov") - 4;
    int mdat = indexOf(small, "mdat") - 4;
    int filler = 8 << 20;
    byte[] file = Bytes.insert(small, moov, new byte[filler]);
    ByteBuffer.wrap(file).putInt(mdat, moov - mdat + filler);
    MemoryInput input = new MemoryInput(file).remote();

    Media media = Media.read(input);

    assertThat(input.jumps).hasSize(2).startsWith((long) moov + filler);
    assertThat(input.jumps.get(1)).isLessThan(moov);
    assertThat(input.bytesRead).isLessThan(100_000);
    assertThat(media.pictures()).isEqualTo(Fixtures.frames("containers/moov-last.mp4"));
  }

  @Tag("mp4-size-zero")
  @ParameterizedTest
  @CsvSource({"containers/clip.mp4, mdat", "containers/moov-last.mp4, moov"})
  void aLastBoxOfSizeZeroRunsToTheEnd(String fixture, String box) throws Exception {
    byte[] file = Fixtures.bytes(fixture);
    ByteBuffer.wrap(file).putInt(indexOf(file, box) - 4, 0);

    assertThat(Media.read(file).pictures()).isEqualTo(Fixtures.frames(fixture));
  }

  @Tag("mp4-edit-list")
  @Test
  void anEditThatStartsBetweenKeyframesShowsNothingBeforeIt() throws Exception {
    ByteBuffer file = ByteBuffer.wrap(Fixtures.bytes("seeking/edit-list.mp4"));
    assertThat(file.getInt(indexOf(file.array(), "mvhd") + 16))
        .as("the movie's timescale")
        .isNotEqualTo(file.getInt(indexOf(file.array(), "mdhd") + 16));
    Media media = Media.read(file.array());
    List<FrameHash> uncut = Fixtures.frames("seeking/open-gop-h264.mp4");

    List<FrameHash> decoded = Media.pictures(media.units(VIDEO), 0);

    assertThat(media.units(VIDEO).get(0).info().timeUs()).isEqualTo(-500_000);
    assertThat(decoded.get(0).timeUs()).isZero();
    assertThat(Media.hashes(decoded)).isEqualTo(Media.hashes(uncut.subList(17, 50)));
  }

  @Tag("mp4-bad-track")
  @Test
  void anMp4TrackWithoutADescriptionIsDropped() throws Exception {
    byte[] file = Fixtures.bytes("containers/clip.mp4");
    ByteBuffer.wrap(file).put(indexOf(file, "stsd"), ascii("free"));

    Media media = Media.read(file);

    assertThat(media.info.tracks()).extracting(format -> format.type).containsExactly(AUDIO);
    assertThat(media.sound(0)).hasSize(9600);
  }

  @Tag("mp3-trailer")
  @Test
  void anMp3EndsAtTheLengthInItsInfoFrame() throws Exception {
    byte[] audio = Fixtures.bytes("sound/info.mp3");
    byte[] artwork = Fixtures.bytes("containers/still.jpg");
    // Frames among the junk would be played by anyone who read on.
    byte[] file =
        concat(audio, artwork, artwork, new byte[2000], Fixtures.bytes("sound/no-header.mp3"));
    Media clean = Media.read(audio);

    try (Media media = Media.open(file)) {
      assertThat(media.info.durationUs()).isEqualTo(clean.info.durationUs());
      assertThat(media.readAll().sound(0)).isEqualTo(clean.sound(0));
      assertThat(media.seek(2_900_000).readAll().sound(2_900_000))
          .hasSameSizeAs(clean.sound(2_900_000));
    }
  }

  @Tag("mp3-trailer")
  @Test
  void aXingLengthBeyondTheFileIsIgnored() throws Exception {
    byte[] file = Fixtures.bytes("sound/lame.mp3");
    ByteBuffer.wrap(file).putInt(indexOf(file, "Xing") + 12, 50_000_000);

    try (Media media = Media.open(file)) {
      assertThat(media.info.durationUs()).isEqualTo(Media.read("sound/lame.mp3").info.durationUs());
      assertThat(media.readAll().sound(0)).hasSize(66_157);
      assertThat(media.seek(2_000_000).readAll().sound(2_000_000)).hasSize(66_157 - 44_100);
    }
  }

  @Test
  void mp3sThatWereJoinedPlayToTheEnd() throws Exception {
    byte[] part = Fixtures.bytes("sound/lame.mp3");

    assertThat(Media.read(concat(part, part)).sound(0).length).isGreaterThanOrEqualTo(2 * 66_157);
  }

  @Tag("id3-placement")
  @ParameterizedTest
  @ValueSource(ints = {0, 3_000_000, 20_000_000})
  void paddingAndHugeTagsBeforeAnMp3ArePassed(int tagPadding) throws Exception {
    byte[] file =
        concat(
            new byte[700],
            Bytes.id3("TIT2", "Song", 0),
            new byte[5000],
            Bytes.id3("TALB", "Big", tagPadding),
            Bytes.id3("TPE1", "Singer", 10),
            new byte[33],
            Fixtures.bytes("sound/info.mp3"));

    for (MemoryInput input : List.of(new MemoryInput(file), new MemoryInput(file).piped())) {
      Media media = Media.read(input);

      assertThat(media.info.metadata().title).isEqualTo("Song");
      assertThat(media.info.metadata().artist).isEqualTo("Singer");
      assertThat(media.sound(0)).hasSize(66_157);
    }
  }

  @Tag("id3-placement")
  @Test
  void anId3TagInTheMiddleOfAdtsIsPassed() throws Exception {
    byte[] part = Fixtures.bytes("sound/adts.aac");

    Media media = Media.read(concat(part, Bytes.id3("TIT2", "Next", 300), part));

    assertThat(media.sound(0)).hasSize(2 * Media.read(part).sound(0).length);
    assertThat(media.warnings).isEmpty();
  }

  @Tag("wav-chunks")
  @Test
  void wavChunksAroundTheDataAreNotPlayed() throws Exception {
    byte[] plain = Fixtures.bytes("containers/tone.wav");
    byte[] file =
        concat(
            Bytes.insert(plain, indexOf(plain, "data"), ascii("note\3\0\0\0odd\0")),
            ascii("junk\0\4\0\0"),
            noise(1024, 1));
    ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(4, file.length - 8);

    assertThat(Media.read(file).sound(0)).isEqualTo(Media.read(plain).sound(0));
  }

  @Tag("flac-seektable")
  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void aFlacSeekTableOfPlaceholdersIsIgnored(int points) throws Exception {
    byte[] plain = Fixtures.bytes("sound/flac.flac");
    ByteBuffer table = ByteBuffer.allocate(4 + 18 * points).putInt((3 << 24) | (18 * points));
    while (table.hasRemaining()) {
      table.putLong(-1).put(new byte[10]);
    }
    int afterStreamInfo = 42;

    try (Media media = Media.open(Bytes.insert(plain, afterStreamInfo, table.array()))) {
      media.seek(2_000_000).readAll();

      assertThat(media.units.get(0).info().timeUs()).isBetween(1_800_000L, 2_000_000L);
      assertThat(media.sound(2_000_000)).isEqualTo(Media.read(plain).sound(2_000_000));
    }
  }

  @Tag("flac-seektable")
  @Test
  void flacWithAnEmptySeekTableIsSoughtWithoutReadingUpToTheTarget() throws Exception {
    byte[] file = flacOfSeconds(127);
    MemoryInput input = new MemoryInput(file).remote();
    try (Media media = Media.open(input)) {
      media.seek(100_500_000).extractor.read(media);
      assertThat(media.units.get(0).info().timeUs()).isEqualTo(100_000_000);
      assertThat(input.bytesRead).isLessThan(file.length / 2);
    }
  }

  @Tag("mkv-late-tracks")
  @Test
  void matroskaWithItsTracksLastPlaysFromTheFirstCluster() throws Exception {
    float[] sound = Media.read("containers/late-tracks.mkv").sound(0);

    assertThat(sound).hasSize(4000).startsWith(0).endsWith(9 / 32768f);
  }

  @Test
  @Tag("mkv-zlib")
  void matroskaInflatesZlibAndGivesUpOnlyATrackWithOtherCompression() throws Exception {
    Media media = Media.read("containers/compressed.mkv");

    assertThat(media.info.tracks())
        .extracting(format -> format.sampleMimeType)
        .containsExactly("audio/raw", "application/x-subrip", "application/x-unknown");
    assertThat(media.units(TEXT))
        .extracting(Unit::data)
        .containsExactly(ByteBuffer.wrap(ascii("Squeezed words")));
    assertThat(media.sound(0)).hasSize(4000);
  }

  @Tag("ts-last-frame")
  @ParameterizedTest
  @ValueSource(strings = {"containers/intra.ts", "seeking/open-gop-mpeg2.ts"})
  void theLastPictureOfATransportStreamComesOut(String file) throws Exception {
    assertThat(Media.read(file).pictures()).isEqualTo(Fixtures.frames(file));
  }

  /** Returns 16-bit mono noise in uncompressed frames of a second, at 16384 Hz (RFC 9639). */
  private static byte[] flacOfSeconds(int seconds) {
    int rate = 1 << 14;
    ByteBuffer file =
        ByteBuffer.allocate(46 + seconds * (2 * rate + 9)).put(ascii("fLaC")).putInt(34);
    file.putInt(rate << 16 | rate)
        .put(new byte[6])
        .putLong((long) rate << 44 | 15L << 36 | (long) seconds * rate);
    file.put(new byte[16]).putInt(0x83 << 24);
    for (int number = 0; number < seconds; number++) {
      int start = file.position();
      file.putInt(0xFFF8E008).put((byte) number);
      file.put((byte) crc(file, start, 8, 0x107)).put((byte) 2).put(noise(2 * rate, number));
      file.putShort((short) crc(file, start, 16, 0x18005));
    }
    return file.array();
  }

  private static int crc(ByteBuffer data, int start, int bits, int polynomial) {
    int crc = 0;
    for (int i = start; i < data.position(); i++) {
      crc ^= Byte.toUnsignedInt(data.get(i)) << (bits - Byte.SIZE);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = crc << 1 ^ (crc >> (bits - 1) == 0 ? 0 : polynomial);
      }
    }
    return crc;
  }
}
