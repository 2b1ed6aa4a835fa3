package dev.kinora.ffmpeg;

import static dev.kinora.testkit.internal.OutsizeFiles.matroska;
import static dev.kinora.testkit.internal.OutsizeFiles.matroskaFonts;
import static dev.kinora.testkit.internal.OutsizeFiles.matroskaTag;
import static dev.kinora.testkit.internal.OutsizeFiles.png;
import static dev.kinora.testkit.internal.OutsizeFiles.pngFilm;
import static dev.kinora.testkit.internal.OutsizeFiles.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.testkit.internal.Fixtures;
import dev.kinora.testkit.internal.OutsizeFiles;
import dev.kinora.text.internal.AttachedFonts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files in which something is too large, or is said to be. The benchmarks try them at full size.
 */
class OutsizeTest {
  private static final Limits SMALL =
      Limits.DEFAULT.withMaxManifestBytes(100_000).withMaxSubtitleBytes(200_000);

  @ParameterizedTest
  @ValueSource(ints = {1, 7, Integer.MAX_VALUE})
  void samplesThatAreOnlyCountedMeetTheLimitBeforeFfmpegIndexesThem(int readBytes) {
    for (byte[] file :
        List.of(
            OutsizeFiles.mp4OfSamples(10_000),
            OutsizeFiles.fragmentOfSamples(10_000),
            OutsizeFiles.mp4OfEdits(100, 100))) {
      assertOverLimit(
          () -> read(new MemoryInput(file).inReadsOf(readBytes), SMALL),
          "an index of 10000 samples exceeds the limit of 100000 bytes (maxManifestBytes)");
    }
  }

  @Test
  void aFragmentThatIsReachedByASeekIsWatchedToo() throws Exception {
    byte[] file = Fixtures.bytes("fmp4/indexed.mp4");
    int lastRun = new String(file, StandardCharsets.ISO_8859_1).lastIndexOf("trun");
    ByteBuffer.wrap(file).putInt(lastRun + 8, 5_000_000);
    assertOverLimit(
        () -> {
          try (Media media = Media.open(new MemoryInput(file).inReadsOf(16))) {
            media.seek(media.info.durationUs()).readAll();
          }
        },
        "5000000 samples");
  }

  @Test
  void uncompressedSoundIsNotChargedForEachFrame() throws Exception {
    byte[] file = OutsizeFiles.mp4OfSamples(100_000);
    ByteBuffer.wrap(file).put(Bytes.indexOf(file, "vide"), Bytes.ascii("soun"));
    ByteBuffer.wrap(file).put(Bytes.indexOf(file, "png "), Bytes.ascii("raw "));
    try (Media media = new Media(new MemoryInput(file), SMALL)) {
      assertThat(media.info.tracks())
          .extracting(format -> format.type)
          .containsExactly(TrackType.AUDIO);
    }
  }

  @Test
  void anIndexMeetsTheLimitAsItIsOnceDecompressed() {
    assertOverLimit(
        () -> read(new MemoryInput(OutsizeFiles.mp4WithCompressedIndex(100_000)), SMALL),
        "once decompressed, exceeds the limit of 100000 bytes");
    assertOverLimit(
        () -> read(fixture("containers/clip.mp4"), Limits.DEFAULT.withMaxManifestBytes(500)),
        "(moov box) exceeds the limit of 500 bytes");
  }

  @Test
  void boxesMeetTheLimitOnNesting() {
    assertOverLimit(
        () -> read(fixture("containers/clip.mp4"), Limits.DEFAULT.withMaxNesting(3)),
        "3 (maxNesting)");
  }

  @Test
  void aSegmentIndexThatClaimsMoreThanItHoldsIsMalformed() {
    byte[] file = Fixtures.bytes("fmp4/indexed.mp4");
    int fields = Bytes.indexOf(file, "sidx") + 4;
    ByteBuffer.wrap(file).putChar(fields + (file[fields] == 0 ? 22 : 30), (char) 60_000);
    assertThatThrownBy(() -> Media.open(file))
        .hasMessageContaining("too short for its 60000 fragments");
  }

  @Test
  void aVastSampleIsRefusedUnread() {
    byte[] file = matroska(100_000);
    // The sizes of the segment, the cluster and the block. The length of a pipe is not known.
    ByteBuffer sizes = ByteBuffer.wrap(file);
    for (int at :
        List.of(
            Bytes.indexOf(file, "\u0018S\u0080g") + 4,
            Bytes.indexOf(file, "\u001FC¶u") + 4,
            file.length - 100_000 - 12)) {
      sizes.putLong(at, sizes.getLong(at) + (200 << 20));
    }
    assertOverLimit(() -> Media.read(new MemoryInput(file).piped()), "(maxSampleBytes)");
  }

  @Test
  void attachmentsMeetTheLimitOfTheHeaderBeforeTheyAreAllRead() {
    MemoryInput input = new MemoryInput(matroska(100, matroskaFonts(20, 150_000)));
    assertOverLimit(
        () -> read(input, SMALL), "300000 bytes (maxManifestBytes plus maxSubtitleBytes)");
    assertThat(input.bytesRead).isLessThan(1_000_000);
  }

  @Test
  void fontsAndTagsThatDoNotFitAreLeftOut() throws Exception {
    byte[] file =
        matroska(
            100, matroskaFonts(3, 800), matroskaTag("COMMENT", 5 << 20), matroskaTag("ARTIST", 3));
    Media media = read(new MemoryInput(file), Limits.DEFAULT.withMaxSubtitleBytes(2_000));
    assertThat(((AttachedFonts) media.format(TrackType.TEXT).customData).fonts()).hasSize(2);
    assertThat(media.info.metadata().description).isNull();
    assertThat(media.info.metadata().artist).isEqualTo("xxx");
  }

  @Test
  void aPictureTooLargeForFfmpegToSizeNamesTheLimit() {
    byte[] jpeg = Fixtures.bytes("containers/still.jpg");
    ByteBuffer.wrap(jpeg).putInt(Bytes.indexOf(jpeg, "\377\300") + 5, 60_000 << 16 | 60_000);
    byte[] bmp = Fixtures.bytes("containers/still.bmp");
    ByteBuffer.wrap(bmp).order(ByteOrder.LITTLE_ENDIAN).putInt(18, 60_000).putInt(22, -60_000);
    for (byte[] file : List.of(png(60_000, 60_000), jpeg, bmp)) {
      assertOverLimit(() -> Media.read(file).pictures(), "60000x60000 exceeds the limit of 16384");
    }
  }

  @Test
  void oneVastPictureAmongOthersIsDamageButTwoAreTheLimit() throws Exception {
    byte[] small = png(16, 16);
    byte[] vast = png(16_000, 16_000);
    assertThat(Media.read(pngFilm(16, 16, small, vast, small)).pictures()).hasSize(2);
    assertOverLimit(
        () -> Media.read(pngFilm(16, 16, small, vast, vast, small)).pictures(), "maxPicturePixels");
  }

  @Test
  void videoThatGrowsFarPastTheLimitNamesIt() throws Exception {
    List<Media.Unit> units =
        new ArrayList<>(Media.read("containers/vp8.webm").units(TrackType.VIDEO));
    Media.Unit key = units.get(0);
    ByteBuffer grown =
        ByteBuffer.allocate(key.data().remaining()).put(key.data().duplicate()).flip();
    // RFC 6386, 9.1: the width and the height follow the tag and the start code.
    grown.order(ByteOrder.LITTLE_ENDIAN).putChar(6, (char) 16_000).putChar(8, (char) 16_000);
    units.add(new Media.Unit(key.track(), key.format(), key.info(), grown));
    assertOverLimit(() -> Media.pictures(units, 0), "maxPicturePixels");
  }

  @ParameterizedTest
  @CsvSource({
    "8000, 65, 65 channels exceeds the limit of 64",
    "8000, 65535, 65535 channels exceeds the limit of 64",
    "1, 1, 1 Hz is outside the limits",
    "2000000000, 1, 2000000000 Hz is outside the limits"
  })
  void absurdSoundNamesTheLimit(int sampleRate, int channels, String reason) {
    assertOverLimit(() -> Media.read(wav(sampleRate, channels, 4)).runs(), reason);
  }

  @Test
  void aLongSampleOfSoundComesOutASecondAtATime() throws Exception {
    byte[] file = matroska(20_000);
    file[file.length - 1] = (byte) 192;
    List<Media.Run> runs = Media.read(file).runs();
    assertThat(runs).extracting(Media.Run::timeUs).containsExactly(0L, 1_000_000L, 2_000_000L);
    assertThat(Media.sound(runs, 0)).hasSize(20_000).endsWith(-1, 0.5f);
  }

  private static MemoryInput fixture(String name) {
    return new MemoryInput(Fixtures.bytes(name));
  }

  private static Media read(MemoryInput input, Limits limits) throws IOException {
    try (Media media = new Media(input, limits)) {
      return media.readAll();
    }
  }

  private static void assertOverLimit(
      org.assertj.core.api.ThrowableAssert.ThrowingCallable action, String reason) {
    assertThatThrownBy(action)
        .hasMessageContaining(reason)
        .hasFieldOrPropertyWithValue("errorCode", ErrorCode.LIMIT);
  }
}
