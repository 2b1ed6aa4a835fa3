package dev.kinora.paint;

import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.GREEN;
import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Shot.WHITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TimedCue;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drawings and the font "Bars", whose 口 is a square of 0.8 em, make the pixels predictable. */
class AssTest {
  private static final String SQUARE = "{\\p1}m 0 0 l 40 0 40 40 0 40{\\p0}";
  private static final String AT_100 = "{\\an7\\pos(100,100)}";

  @RegisterExtension final Studio studio = new Studio();
  @TempDir Path folder;
  private String fontSection = "";

  @BeforeEach
  void useBars() throws IOException {
    studio.painter.setStyle(CaptionStyle.DEFAULT);
    studio.painter.addFonts(BarFont.writeInto(folder));
  }

  /** Each event is its layer, its effect and its text, and lasts four seconds. */
  private List<Cue> cues(String... events) throws Exception {
    StringBuilder script =
        new StringBuilder(
            """
        [Script Info]
        PlayResX: 480
        PlayResY: 270
        ScaledBorderAndShadow: no

        [V4+ Styles]
        Format: Name, Fontname, Fontsize, PrimaryColour, SecondaryColour, OutlineColour, BackColour, BorderStyle, Alignment
        Style: Default,Bars,50,&HFFFFFF,&H0000FF,&H00FF00,&HFF0000,1,2
        Style: Box,Bars,50,&HFFFFFF,&H0000FF,&H00FF00,&HFF0000,3,2

        [Events]
        Format: Start, End, Layer, Effect, Text
        """);
    for (String event : events) {
      script.append("Dialogue: 0:00:00.00,0:00:04.00,").append(event).append('\n');
    }
    return Subtitles.read((script + fontSection).getBytes(UTF_8)).cues.stream()
        .map(TimedCue::cue)
        .toList();
  }

  private Shot shoot(String text, long timeMs) throws Exception {
    return studio.shoot(cues("0,," + text), timeMs * 1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      \\bord0                       | 100 | 100 | 40 | 40
      \\fscx200\\fscy50             | 100 | 100 | 80 | 20
      \\xbord5\\ybord10             |  95 |  90 | 50 | 60
      \\xshad-7\\yshad3             |  93 | 100 | 47 | 43
      \\frz90                       | 100 |  60 | 40 | 40
      \\org(120,120)\\frz180        | 100 | 100 | 40 | 40
      \\fax1                        | 100 | 100 | 80 | 40
      \\fay-0.5                     | 100 |  80 | 40 | 60
      \\clip(110,0,125,120)         | 110 | 100 | 15 | 20
      \\iclip(0,0,130,270)          | 130 | 100 | 10 | 40
      \\clip(2,m 0 0 l 240 0 240 220 0 220) | 100 | 100 | 20 | 10
      \\iclip(m 0 0 l 120 0 120 200 0 200)  | 120 | 100 | 20 | 40
      \\t(0,2000,\\fscx300)         | 100 | 100 | 80 | 40
      \\t(0,2000,2,\\fscx300)       | 100 | 100 | 60 | 40
      \\bord9\\r                    | 100 | 100 | 40 | 40
      \\rBox\\bord4                 |  96 |  96 | 48 | 48
      """)
  @Tag("ass-drawing")
  void tagsShapeADrawing(String tags, int x, int y, int width, int height) throws Exception {
    Rectangle ink = shoot(AT_100 + "{" + tags + "}" + SQUARE, 1000).ink();
    assertThat(ink).isEqualTo(new Rectangle(x, y, width, height));
  }

  @Test
  void aMoveThatDrawsNothingStillSizesADrawing() throws Exception {
    assertThat(shoot("{\\an3\\pos(200,200)\\p1}m 0 0 l 40 0 40 40 0 40 m 100 100", 0).ink())
        .isEqualTo(new Rectangle(100, 100, 40, 40));
  }

  @Test
  void whatTurnsAwayFromTheEyeShrinks() throws Exception {
    Shot shot = shoot("{\\an5\\pos(240,135)\\fscx400\\fscy400\\frx50}" + SQUARE, 0);
    assertThat(shot.inkInLine(shot.ink().y + 1).width).isBetween(132, 137);
    assertThat(shot.inkInLine((int) shot.ink().getMaxY() - 2).width).isBetween(196, 201);
  }

  @Test
  void aFontsSizeIsTheHeightOfItsRows() throws Exception {
    assertThat(shoot(AT_100 + "口\\N口", 0).rows())
        .containsExactly(new Rectangle(105, 105, 40, 40), new Rectangle(105, 155, 40, 40));
  }

  @Test
  void stylesThatAFontLacksAreImitated() throws Exception {
    assertThat(shoot("{\\i1\\fs100}口", 0).lean()).isBetween(25, 28);
    assertThat(shoot("{\\b1\\fs250}口", 0).ink().width).isBetween(203, 205);
  }

  @Test
  void dialogueWithoutSpacesBreaksOnlyIfItWouldLeaveTheScreen() throws Exception {
    assertThat(shoot("口".repeat(12), 0).rows())
        .extracting(row -> row.width)
        .containsExactly(290, 290);
    assertThat(shoot("{\\q1\\fs53}" + "口".repeat(9) + "。口口", 0).rows())
        .as("a full stop begins no row")
        .extracting(row -> Math.round(row.width / 53f))
        .containsExactly(8, 4);
    assertThat(shoot("口".repeat(9), 0).rows()).hasSize(1);
    assertThat(shoot("{\\q2}" + "口".repeat(12), 0).rows()).hasSize(1);
    assertThat(shoot(AT_100 + "口".repeat(12), 0).rows()).as("a sign").hasSize(1);
  }

  @Test
  void balancedRowsAreEvenAndGreedyOnesAreFull() throws Exception {
    String words = "{\\fs120}口 口 口 口";
    assertThat(shoot(words, 0).rows()).extracting(row -> row.width / 120).containsExactly(2, 2);
    assertThat(shoot("{\\q1}" + words, 0).rows())
        .extracting(row -> row.width / 120)
        .containsExactly(3, 0);
    assertThat(shoot("{\\q2}" + words, 0).rows()).hasSize(1);
  }

  @Test
  void hebrewRunsFromRightToLeft() throws Exception {
    Shot shot = shoot(AT_100 + "אב", 0);
    assertThat(shot.inkInLine(shot.ink().y + 1).x).isEqualTo(155);
  }

  @Test
  void oneCueMovesAndFadesWithTime() throws Exception {
    List<Cue> cues = cues("0,,{\\an7\\move(0,0,200,100,1000,3000)\\fad(1000,0)}" + SQUARE);
    assertThat(studio.shoot(cues, 500_000).alphaAt(20, 20)).isBetween(126, 129);
    assertThat(studio.shoot(cues, 2_000_000).ink(WHITE)).isEqualTo(new Rectangle(100, 50, 40, 40));
    assertThat(studio.shoot(cues, 3_500_000).ink(WHITE)).isEqualTo(new Rectangle(200, 100, 40, 40));
  }

  @Test
  void karaokeLightsEachSyllableInItsTime() throws Exception {
    List<Cue> cues =
        cues(
            "0,,"
                + AT_100
                + "{\\kf100}"
                + SQUARE
                + "{\\k100}"
                + SQUARE
                + "{\\ko100\\bord2}"
                + SQUARE);
    assertThat(studio.shoot(cues, 250_000).ink(WHITE).width).isEqualTo(10);
    Shot second = studio.shoot(cues, 1_500_000);
    assertThat(second.ink(RED).x).isEqualTo(180);
    assertThat(second.has(GREEN)).isFalse();
    Shot third = studio.shoot(cues, 2_100_000);
    assertThat(third.has(RED)).isFalse();
    assertThat(third.has(GREEN)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\\iclip(m 90 90 l 200 100 120 160)",
        "\\t(2000,3000,\\clip(0,0,150,130))",
        "\\fad(0,1500)"
      })
  void karaokeThatIsPaintedFrameByFrameIsAsIfPaintedAfresh(String tags) throws Exception {
    List<Cue> cues =
        cues(
            "0,,"
                + AT_100
                + "{\\bord9\\shad5\\blur2\\alpha&H40&"
                + tags
                + "\\kf100}"
                + SQUARE
                + "{\\k100}"
                + SQUARE
                + "{\\ko50}"
                + SQUARE
                + "{\\kf100}"
                + SQUARE);
    CuePainter continuous = new CuePainter();
    for (long timeUs = 0; timeUs < 4_000_000; timeUs += 170_000) {
      assertThat(
              Arrays.mismatch(
                  pixels(continuous, cues, timeUs), pixels(new CuePainter(), cues, timeUs)))
          .as("at %s", timeUs)
          .isEqualTo(-1);
    }
  }

  private static int[] pixels(CuePainter painter, List<Cue> cues, long timeUs) {
    BufferedImage image = new BufferedImage(480, 270, BufferedImage.TYPE_INT_ARGB_PRE);
    painter.paint(image.createGraphics(), cues, timeUs, new Rectangle(480, 270));
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  @Test
  void aBannerCrossesAtItsSpeed() throws Exception {
    assertThat(studio.shoot(cues("0,Banner;10," + SQUARE), 1_000_000).ink().x).isEqualTo(380);
  }

  @Test
  void blurSpreadsTheBorderAndLeavesTheLetterSharp() throws Exception {
    Shot shot = shoot(AT_100 + "{\\bord3\\blur4}" + SQUARE, 0);
    assertThat(shot.ink(WHITE)).isEqualTo(new Rectangle(100, 100, 40, 40));
    assertThat(shot.alphaAt(93, 120)).isBetween(25, 55);
  }

  @Test
  void eventsCollideWithinALayerAndKeepTheirPlaces() throws Exception {
    List<Cue> cues =
        cues("0,," + SQUARE, "0,,{\\c&HFF&}" + SQUARE, "1,,{\\c&HFF0000&\\fscx50}" + SQUARE);
    Shot shot = studio.shoot(cues, 0);
    assertThat(shot.ink(RED).y).isEqualTo(190);
    assertThat(shot.ink(BLUE).y).isEqualTo(230);
    assertThat(studio.shoot(cues.subList(1, 2), 0).ink().y).isEqualTo(190);
  }

  @Test
  void unscaledBordersAreInTheVideosPixels() throws Exception {
    studio.painter.setVideoSize(960, 540);
    assertThat(shoot(AT_100 + "{\\bord10}" + SQUARE, 0).ink().width).isEqualTo(50);
  }

  @Test
  void theViewersStyleChangesDialogueAndLeavesSigns() throws Exception {
    List<Cue> cues = cues("0,,口", "0,,{\\an7\\pos(0,0)\\c&HFF&}口");
    studio.painter.setStyle(new CaptionStyle.Builder().setSizeScale(2).build());
    assertThat(studio.shoot(cues, 0).rows()).extracting(row -> row.width).containsExactly(40, 80);
    studio.painter.setStyle(new CaptionStyle.Builder().setOverridesSizes(true).build());
    assertThat(studio.shoot(cues, 0).ink(WHITE).width).isBetween(11, 14);
    studio.painter.setStyle(
        new CaptionStyle.Builder().setOverridesStyles(true).setForegroundColor(BLUE).build());
    Shot shot = studio.shoot(cues, 0);
    assertThat(shot.ink(BLUE).y).isGreaterThan(200);
    assertThat(shot.ink(RED)).isEqualTo(new Rectangle(5, 5, 40, 40));
  }

  @Test
  void anEmbeddedFontIsUsedAndADamagedOneIsPassedOver() throws Exception {
    byte[] font = Files.readAllBytes(folder.resolve("bars.ttf"));
    fontSection =
        "\n[Fonts]\n" + embed("cut.ttf", Arrays.copyOf(font, 200)) + embed("bars.ttf", font);
    List<Cue> cues = cues("0,," + AT_100 + "H");
    Shot shot =
        studio.shoot(
            480,
            270,
            graphics -> new CuePainter().paint(graphics, cues, 0, new Rectangle(480, 270)));
    assertThat(shot.ink()).isEqualTo(new Rectangle(105, 134, 40, 10));
  }

  private static String embed(String name, byte[] font) {
    StringBuilder text = new StringBuilder("fontname: " + name + "\n");
    String digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    Base64.getEncoder()
        .withoutPadding()
        .encodeToString(font)
        .chars()
        .forEach(c -> text.append((char) ('!' + digits.indexOf(c))));
    return text + "\n\n";
  }

  @Test
  void aGradientOfThousandsOfClippedCopiesIsDrawnWhole() throws Exception {
    String[] strips =
        IntStream.range(0, 1600)
            .mapToObj(
                i ->
                    "0,,%s{\\clip(%d,%d,%d,%d)}口口口口口口口口口口口口口口口口"
                        .formatted(AT_100, 105 + i % 40, 105 + i / 40, 106 + i % 40, 106 + i / 40))
            .toArray(String[]::new);
    assertThat(studio.shoot(cues(strips), 0).count(WHITE)).isEqualTo(1600);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\fs2e9",
        "\\fs9000\\bord2e9",
        "\\blur1e9\\be1e9",
        "\\fscx2e9\\fscy1e-9\\fay2e9",
        "\\fsp-2e9\\shad2e9",
        "\\frx90\\fry89.99\\org(2e9,-2e9)",
        "\\fs900\\fry80\\bord40",
        "\\t(0,9000,-9,\\fs+9\\bord9\\fscx0)",
        "\\rBox\\bord2e9\\fscx2e9",
        "\\clip(m -2e9 -2e9 l 2e9 0 0 2e9)\\iclip(-2e9,9,2e9,2e9)"
      })
  void absurdNumbersDoNotKeepOtherEventsFromBeingDrawn(String tags) throws Exception {
    List<Cue> cues = cues("0,,{" + tags + "}口 口" + SQUARE, "1,," + AT_100 + "{\\c&HFF&}" + SQUARE);
    assertThat(studio.shoot(cues, 1000).ink(RED)).isEqualTo(new Rectangle(100, 100, 40, 40));
  }
}
