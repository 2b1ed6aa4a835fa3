package dev.kinora.bench.limits;

import static dev.kinora.testkit.internal.OutsizeFiles.fragmentOfSamples;
import static dev.kinora.testkit.internal.OutsizeFiles.matroska;
import static dev.kinora.testkit.internal.OutsizeFiles.matroskaCover;
import static dev.kinora.testkit.internal.OutsizeFiles.matroskaFonts;
import static dev.kinora.testkit.internal.OutsizeFiles.matroskaTag;
import static dev.kinora.testkit.internal.OutsizeFiles.mp4OfEdits;
import static dev.kinora.testkit.internal.OutsizeFiles.mp4OfSamples;
import static dev.kinora.testkit.internal.OutsizeFiles.mp4WithCompressedIndex;
import static dev.kinora.testkit.internal.OutsizeFiles.png;
import static dev.kinora.testkit.internal.OutsizeFiles.pngFilm;
import static dev.kinora.testkit.internal.OutsizeFiles.wav;

import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.Size;
import dev.kinora.bench.ProcessStatus;
import dev.kinora.player.FrameExtractor;
import dev.kinora.player.Kinora;
import dev.kinora.testkit.internal.Fixtures;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * Whole files, which FFmpeg reads. Its memory is not on the heap, so each outcome ends with the
 * most that the process had resident, where Linux tells that.
 */
final class FileCases {
  private static final int MIB = 1 << 20;
  private static final int SECOND = 8_000;
  private static final int MAX_RESIDENT_MIB = 1024;

  /** The side of the largest square within the default limit. */
  private static final int SIDE = 11_585;

  private static final String PLAYS = "^plays \\(";

  private FileCases() {}

  static List<Case> all() {
    return List.of(
        file("picture-wide", limit("maxPictureSide"), () -> png(16_385, 1)),
        file("picture-over", limit("maxPicturePixels"), () -> png(SIDE + 1, SIDE + 1)),
        file("picture-vast", limit("maxPictureSide"), () -> png(100_000, 100_000)),
        file("picture-under", PLAYS, () -> png(SIDE, SIDE)),
        file(
            "picture-declared",
            limit("maxPictureSide"),
            () -> pngFilm(65_535, 65_535, png(16, 16))),
        file(
            "picture-grows",
            limit("maxPicturePixels"),
            () -> pngFilm(16, 16, png(16, 16), png(16_000, 16_000), png(16_000, 16_000))),
        new Case(
            "file-picture-extracted",
            "^64 wide; LIMIT.*heap",
            origin -> origin.serve("/f", png(SIDE, SIDE)),
            uri -> withResident(extract(uri))),
        file("cover-vast", PLAYS, () -> matroska(SECOND, matroskaCover(png(16_000, 16_000)))),
        file("sample-over", limit("maxSampleBytes"), () -> matroska(64 * MIB + 1)),
        file("sample-vast", limit("maxSampleBytes"), () -> matroska(250 * MIB)),
        file("sample-under", PLAYS, () -> matroska(60 * MIB)),
        file("mp4-samples", limit("maxManifestBytes"), () -> mp4OfSamples(80_000_000)),
        file("mp4-fragment", limit("maxManifestBytes"), () -> fragmentOfSamples(80_000_000)),
        file("mp4-edits", limit("maxManifestBytes"), () -> mp4OfEdits(100_000, 800)),
        file("mp4-compressed", limit("maxManifestBytes"), () -> mp4WithCompressedIndex(300 * MIB)),
        file("mp4-sidx", "^PARSING.*sidx", FileCases::falseSegmentIndex),
        file(
            "fonts-over",
            limit("maxSubtitleBytes"),
            () -> matroska(SECOND, matroskaFonts(20, 10 * MIB))),
        file("fonts-under", PLAYS, () -> matroska(SECOND, matroskaFonts(18, 10 * MIB))),
        file("tag-long", PLAYS, () -> matroska(SECOND, matroskaTag("COMMENT", 15 * MIB))),
        file("channels-over", limit("limit of 64"), () -> wav(8_000, 65, SECOND)),
        file("channels-vast", limit("limit of 64"), () -> wav(8_000, 65_535, 100)),
        file("rate-low", limit("1 Hz"), () -> wav(1, 1, SECOND)),
        file("rate-high", limit("2000000000 Hz"), () -> wav(2_000_000_000, 1, SECOND)),
        file("sound-under", PLAYS, () -> wav(6_144_000, 64, 100_000)));
  }

  private static String limit(String words) {
    return "^LIMIT.*" + words;
  }

  private static Case file(String name, String expected, Supplier<byte[]> content) {
    return new Case(
        "file-" + name,
        expected,
        origin -> origin.serve("/f", content.get()),
        uri -> withResident(Playing.outcome(MediaItem.fromUri(uri))));
  }

  private static String extract(URI uri) {
    StringBuilder outcome = new StringBuilder();
    try (FrameExtractor frames = Kinora.builder().buildFrameExtractor(MediaItem.fromUri(uri))) {
      for (Size box : List.of(new Size(64, 64), Size.UNKNOWN)) {
        outcome.append(frames.getFrame(Duration.ZERO, box).width).append(" wide; ");
      }
    } catch (PlaybackException e) {
      outcome.append(e.errorCode).append(": ").append(e.getMessage());
    }
    return outcome.toString();
  }

  private static byte[] falseSegmentIndex() {
    byte[] file = Fixtures.bytes("fmp4/indexed.mp4");
    int fields = new String(file, StandardCharsets.ISO_8859_1).indexOf("sidx") + 4;
    ByteBuffer.wrap(file).putChar(fields + (file[fields] == 0 ? 22 : 30), Character.MAX_VALUE);
    return Arrays.copyOf(file, MIB);
  }

  private static String withResident(String outcome) throws IOException {
    double mib = ProcessStatus.number("VmHWM") / 1024;
    return String.format(
        Locale.ROOT,
        "%s%s (%.0f MiB resident)",
        mib > MAX_RESIDENT_MIB ? "too much native memory; " : "",
        outcome,
        mib);
  }
}
