package dev.kinora.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.Format;
import dev.kinora.Limits;
import dev.kinora.TrackType;
import dev.kinora.engine.decoder.DecoderException;
import dev.kinora.ffmpeg.internal.FfmpegCueDecoders;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.bitmap.BitmapCanvas;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitmapSubtitlesTest {
  private static final int WHITE = 0xFFFFFFFF;
  private static final Format PGS = new Format.Builder(TrackType.TEXT, "application/pgs").build();
  private static final Format DVB =
      new Format.Builder(TrackType.TEXT, "application/dvbsubs").build();
  private static final Format VOBSUB =
      new Format.Builder(TrackType.TEXT, "application/vobsub")
          .setInitializationData(
              ("size: 720x480\npalette: 000000, ffffff" + ", ff0000".repeat(14) + "\n")
                  .getBytes(StandardCharsets.US_ASCII))
          .build();

  /** On 1920x1080, an object of 4x1 at 192,540, all in entry 0, which is opaque white. */
  private static final List<String> PGS_PAGE =
      List.of(
          "16 0013 0780 0438 10 0000 80 00 00 01 0000 00 00 00C0 021C",
          "14 0007 0000 00 EB8080FF",
          "15 000F 0000 00 C0 000008 0004 0001 0004 0000",
          "80 0000");

  private static final String DVB_HD = "0F14 0001 0005 00 077F 0437";
  private static final String COLORS = "03 0010 04 00F0";

  /** From 72,48 to 75,49. */
  private static final String AREA = "05 04804B 030031";

  private static final String ADDRESSES = "06 0004 0005";

  private final List<TimedCue> cues = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final CueDecoder.Output output =
      new CueDecoder.Output() {
        @Override
        public void add(TimedCue cue) {
          cues.add(cue);
        }

        @Override
        public void clearAt(long timeUs) {
          cues.replaceAll(c -> new TimedCue(c.startUs(), Math.min(c.endUs(), timeUs), c.cue()));
        }

        @Override
        public void warn(String reason) {
          warnings.add(reason);
        }
      };

  private static ByteBuffer hex(String digits) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(digits.replace(" ", "")));
  }

  /** Returns a page with a time-out of 5 s, and a filled region of 16x2 at 96,54. */
  private static String dvbPage(int version) {
    return ("0F10 0001 0008 05 %X8 00FF 0060 0036"
            + "0F11 0001 0010 00 %<X8 0010 0002 48 00 00 10 0000 0000 0000"
            + "0F12 0001 0008 00 %<X0 01 41 EB808000"
            + "0F13 0001 000B 0000 %<X0 0004 0000 11 1100 F0"
            + "0F80 0001 0000")
        .formatted(version);
  }

  /** Returns a packet with two rows in colour 1, and sequences that each begin with their delay. */
  private static String vobsub(String... sequences) {
    StringBuilder body = new StringBuilder("00061111");
    for (int i = 0; i < sequences.length; i++) {
      String sequence = sequences[i].replace(" ", "");
      int start = 2 + body.length() / 2;
      int next = i == sequences.length - 1 ? start : start + sequence.length() / 2 + 3;
      body.append(sequence, 0, 4)
          .append("%04X".formatted(next))
          .append(sequence.substring(4))
          .append("FF");
    }
    return "%04X".formatted(2 + body.length() / 2) + body;
  }

  /** Decodes samples that are a second apart. */
  private void decode(Format format, Limits limits, List<String> samples) throws DecoderException {
    try (CueDecoder decoder = FfmpegCueDecoders.create(format, limits)) {
      for (int i = 0; i < samples.size(); i++) {
        decoder.decode(hex(samples.get(i)), i * 1_000_000L, 0, output);
      }
    }
  }

  private void decode(Format format, String... samples) throws DecoderException {
    decode(format, Limits.DEFAULT, List.of(samples));
  }

  private void play(String fixture) throws IOException, DecoderException {
    Media media = Media.read("captions/" + fixture);
    try (CueDecoder decoder =
        FfmpegCueDecoders.create(media.format(TrackType.TEXT), Limits.DEFAULT)) {
      for (Media.Unit unit : media.units(TrackType.TEXT)) {
        decoder.decode(unit.data(), unit.info().timeUs(), unit.info().durationUs(), output);
      }
    }
    assertThat(warnings).isEmpty();
  }

  private int firstPixel() {
    return Objects.requireNonNull(cues.get(0).cue().bitmap).getPixel(0, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pgs.mkv", "dvb.ts", "vobsub.mkv"})
  void aFileGivesItsImageAtItsPlaceAndTime(String fixture) throws Exception {
    play(fixture);
    assertThat(cues.get(0).startUs()).isEqualTo(500_000);
    assertThat(cues.get(0).endUs()).isCloseTo(1_500_000, within(12_000L));
    assertThat(cues.get(0).cue())
        .extracting("position", "line", "size", "bitmapHeight", "typesetting")
        .containsExactly(0.25f, 0.8f, 0.5f, 0.1f, new BitmapCanvas(1280, 720));
    assertThat(firstPixel()).isEqualTo(WHITE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pgs.mkv", "dvb.ts"})
  @Tag("pgs-objects")
  void twoObjectsAreShownEachAtItsOwnPlace(String fixture) throws Exception {
    play(fixture);
    assertThat(cues.subList(1, cues.size()))
        .extracting("startUs", "endUs", "cue.position", "cue.line")
        .containsExactlyInAnyOrder(
            tuple(2_000_000L, 3_000_000L, 0.1f, 0.1f), tuple(2_000_000L, 3_000_000L, 0.25f, 0.8f));
  }

  @Test
  void vobsubThatGivesNoSizeIsPlacedOnTheVideo() throws Exception {
    play("vobsub.vob");
    assertThat(cues.get(0).cue().typesetting).isEqualTo(new BitmapCanvas(720, 480));
  }

  @Test
  @Tag("pgs-index-zero")
  void pgsColourZeroIsLookedUpInThePalette() throws DecoderException {
    decode(PGS, String.join("", PGS_PAGE));
    assertThat(firstPixel()).isEqualTo(WHITE);
  }

  @Test
  @Tag("bitmap-canvas")
  void aPgsPageInSeveralSamplesHasTheTimeOfTheFirstAndItsOwnCanvas() throws DecoderException {
    decode(PGS.buildUpon().setWidth(1920).setHeight(800).build(), Limits.DEFAULT, PGS_PAGE);
    assertThat(cues)
        .extracting("startUs", "endUs", "cue.line", "cue.typesetting")
        .containsExactly(tuple(0L, TimedCue.OPEN, 0.5f, new BitmapCanvas(1920, 1080)));
  }

  @Test
  @Tag("dvb-hd-timeout")
  void aDvbPageHasTheLastSignalledSizeAndEndsAtItsTimeOut() throws DecoderException {
    decode(DVB, dvbPage(0), DVB_HD + dvbPage(1), DVB_HD + dvbPage(2), dvbPage(3));
    BitmapCanvas hd = new BitmapCanvas(1920, 1080);
    assertThat(cues)
        .extracting("endUs", "cue.position", "cue.typesetting")
        .containsExactly(
            tuple(1_000_000L, 96f / 720, new BitmapCanvas(720, 576)),
            tuple(2_000_000L, 0.05f, hd),
            tuple(3_000_000L, 0.05f, hd),
            tuple(8_000_000L, 0.05f, hd));
  }

  @Test
  void aPageIsShownAgainAfterAFlush() throws DecoderException {
    try (CueDecoder decoder = FfmpegCueDecoders.create(DVB, Limits.DEFAULT)) {
      decoder.decode(hex(dvbPage(0)), 0, 0, output);
      TimedCue first = cues.remove(0);
      decoder.flush();
      decoder.decode(hex(dvbPage(0)), 0, 0, output);
      assertThat(cues).containsExactly(first);
    }
  }

  @Test
  @Tag("vobsub-control")
  void vobsubReadsTheSameFromOneControlSequenceOrSeveral() throws DecoderException {
    decode(
        VOBSUB,
        vobsub("0000 01" + COLORS + AREA + ADDRESSES),
        vobsub(
            "0000" + AREA + "04 0000",
            "0000" + ADDRESSES,
            "002D 01" + COLORS,
            "0050 04 0000",
            "005A 02"));
    assertThat(cues)
        .extracting("startUs", "endUs")
        .containsExactly(tuple(0L, 1_512_000L), tuple(1_512_000L, 2_024_000L));
    assertThat(cues.get(1).cue()).isEqualTo(cues.get(0).cue());
    assertThat(cues.get(0).cue()).extracting("position", "line").containsExactly(0.1f, 0.1f);
    assertThat(firstPixel()).isEqualTo(WHITE);
  }

  @Test
  void anEmptyVobsubSampleEndsAnOpenCue() throws DecoderException {
    decode(VOBSUB, vobsub("0000 01" + COLORS + AREA + ADDRESSES), "0000");
    assertThat(cues).extracting("endUs").containsExactly(1_000_000L);
    assertThat(warnings).isEmpty();
  }

  @Test
  void anImageOverTheLimitIsSkippedByName() throws DecoderException {
    decode(DVB, Limits.DEFAULT.withMaxPictureSize(8, 1000), List.of(dvbPage(0)));
    assertThat(cues).isEmpty();
    assertThat(warnings).singleElement().asString().contains("16x2", "maxPictureSide");
  }

  @Test
  void aPgsSizeThatFfmpegWouldTakeForDamageIsRefusedByName() throws DecoderException {
    String page = String.join("", PGS_PAGE);
    decode(PGS, page.replace("0780 0438", "FFFF FFFF"), page.replace("0004 0001", "4000 4000"));
    assertThat(cues).isEmpty();
    assertThat(warnings)
        .satisfiesExactly(
            warning -> assertThat(warning).contains("maxPictureSide"),
            warning -> assertThat(warning).contains("maxPicturePixels"));
  }

  @Test
  void damagedSamplesAreWarningsAndDecodingGoesOn() throws DecoderException {
    Random random = new Random(5);
    List<Format> formats = List.of(PGS, DVB, VOBSUB);
    List<String> samples =
        List.of(
            String.join("", PGS_PAGE),
            DVB_HD + dvbPage(0),
            vobsub("0000 01" + COLORS + AREA + ADDRESSES, "0050 02"));
    for (int i = 0; i < formats.size(); i++) {
      try (CueDecoder decoder = FfmpegCueDecoders.create(formats.get(i), Limits.DEFAULT)) {
        warnings.clear();
        for (int round = 0; round < 200; round++) {
          ByteBuffer sample = hex(samples.get(i));
          sample.put(random.nextInt(sample.limit()), (byte) random.nextInt());
          decoder.decode(
              sample.limit(sample.limit() - random.nextInt(2) * random.nextInt(20)), 0, 0, output);
          cues.clear();
        }
        decoder.flush();
        decoder.decode(hex(samples.get(i)), 0, 0, output);
        assertThat(cues).hasSize(1);
        assertThat(warnings).isNotEmpty();
      }
    }
  }

  @Test
  void otherFormatsAreRefused() {
    Format text = new Format.Builder(TrackType.TEXT, "text/vtt").build();
    assertThat(FfmpegCueDecoders.supports(text)).isFalse();
    assertThatThrownBy(() -> FfmpegCueDecoders.create(text, Limits.DEFAULT))
        .hasMessage("there is no decoder for text/vtt");
  }
}
