package dev.kinora.paint;

import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.GREEN;
import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Studio.BARE;
import static dev.kinora.paint.Studio.HEIGHT;
import static dev.kinora.paint.Studio.WIDTH;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.SubtitleException;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TimedCue;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From the bytes of a file to its picture. */
class SubtitleFilesTest {
  @RegisterExtension final Studio studio = new Studio();

  @BeforeEach
  void useTheFilesSizes() {
    studio.painter.setStyle(BARE.buildUpon().setSizeScale(1).build());
  }

  private Shot shoot(String file) throws SubtitleException {
    return studio.shoot(
        Subtitles.read(file.getBytes(UTF_8)).cues.stream().map(TimedCue::cue).toList(), 0);
  }

  private static String script(String color, String... events) {
    return """
        [Script Info]
        ScriptType: v4.00+
        PlayResX: 480
        PlayResY: 270

        [V4+ Styles]
        Format: Name, Fontsize, PrimaryColour, Outline, Shadow, Alignment, MarginL, MarginR, MarginV
        Style: Default,40,%s,0,0,2,10,10,10

        [Events]
        Format: Layer, Start, End, Style, Text
        """
            .formatted(color)
        + String.join("\n", events);
  }

  private static String event(int layer, String text) {
    return "Dialogue: " + layer + ",0:00:00.00,0:00:05.00,Default," + text;
  }

  @ParameterizedTest
  @CsvSource({
    "&H000000FF, FFFF0000",
    "&H000000FF&, FFFF0000",
    "&HFF, FFFF0000",
    "&HFF00&, FF00FF00",
    "&H00FF0000, FF0000FF",
    "16711680, FF0000FF",
    "2164195328, 7F0000FF",
    "&H80FF0000, 7F0000FF",
    "nonsense, FFFFFFFF"
  })
  void aStylesColourIsDrawnInEachSpelling(String spelling, String argb) throws Exception {
    int color = Integer.parseUnsignedInt(argb, 16);
    assertThat(
            Arrays.stream(shoot(script(spelling, event(0, "HIH"))).pixels())
                .filter(pixel -> pixel == color)
                .count())
        .isGreaterThan(200);
  }

  @Test
  void transparentWhiteIsARealColour() throws Exception {
    assertThat(shoot(script("&HFFFFFFFF", event(0, "HIH"))).isBlank()).isTrue();
  }

  @Test
  void anOverrideColoursTheRestOfTheLine() throws Exception {
    Shot shot = shoot(script("&HFF", event(0, "HH{\\c&HFF00&}HH{\\1c&HFF0000&}HH")));
    assertThat(shot.ink(RED).getMaxX()).isLessThan(shot.ink(GREEN).x);
    assertThat(shot.ink(GREEN).getMaxX()).isLessThan(shot.ink(BLUE).x);
  }

  @Test
  @Tag("ass-overlap")
  void dialogueThatOverlapsInTimeIsMovedApart() throws Exception {
    Shot shot =
        shoot(
            script(
                "&HFF",
                event(0, "HH\\NHH"),
                event(0, "{\\c&HFF00&}HHH"),
                event(0, "{\\c&HFF0000&}HHHH")));
    assertThat(shot.ink(GREEN).getMaxY()).isLessThan(shot.ink(RED).y);
    assertThat(shot.ink(BLUE).getMaxY()).isLessThan(shot.ink(GREEN).y);
  }

  @Test
  void positionedLinesStayPutInTheOrderOfTheirLayers() throws Exception {
    Shot shot =
        shoot(
            script(
                "&HFF",
                event(1, "{\\pos(100,100)}HIH"),
                event(0, "{\\pos(100,100)\\c&HFF00&}HIH ")));
    assertThat(shot.ink(RED).getCenterX()).isCloseTo(100, within(1.5));
    assertThat(shot.ink(RED).getMaxY()).isBetween(88.0, 100.0);
    assertThat(shot.has(GREEN)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " line:0", " line:60%", " line:90%,end size:80%"})
  @Tag("vtt-stacking")
  void webVttCuesOfSeveralRowsDoNotCoverEachOther(String settings) throws Exception {
    String cue = "\n00:00.000 --> 00:05.000" + settings + "\n";
    assertThat(shoot("WEBVTT\n" + cue + "HH\nHH\nHH\n" + cue + "HIH\nHIH\n" + cue + "H\n").rows())
        .hasSize(6);
  }

  private static String imageDocument(
      String root, String region, String reference, int width, int height) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    Arrays.fill(new Shot(image).pixels(), RED);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    return """
        <tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling"
            xmlns:smpte="http://www.smpte-ra.org/schemas/2052-1/2010/smpte-tt" %s>
          <head>
            <metadata>
              <smpte:image xml:id="one" imageType="PNG" encoding="Base64">%s</smpte:image>
            </metadata>
            <layout><region xml:id="r" %s/></layout>
          </head>
          <body><div begin="0s" end="5s" region="r" smpte:backgroundImage="%s"/></body>
        </tt>
        """
        .formatted(root, Base64.getEncoder().encodeToString(png.toByteArray()), region, reference);
  }

  @ParameterizedTest
  @CsvSource({"'', 25% 10%, 50% 20%", "tts:extent='1280px 720px', 320px 72px, 640px 144px"})
  @Tag("ttml-images")
  void anImageFillsItsRegionInPercentOrPixels(String root, String origin, String extent)
      throws Exception {
    String region = "tts:origin='" + origin + "' tts:extent='" + extent + "'";
    assertThat(shoot(imageDocument(root, region, "#one", 64, 16)).ink(RED))
        .isEqualTo(new Rectangle(120, 27, 240, 54));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "tts:origin='10px 10px' tts:extent='100px 50px'"})
  void anImageWhoseRegionCannotBeResolvedIsAtTheBottomCentre(String region) throws Exception {
    assertThat(shoot(imageDocument("", region, "#one", 64, 16)).ink(RED))
        .isEqualTo(new Rectangle(186, 229, 108, 27));
    assertThat(shoot(imageDocument("", region, "#one", 64, 36)).ink(RED))
        .isEqualTo(new Rectangle(WIDTH, HEIGHT));
  }

  @Test
  @Tag("ass-no-playres")
  void aScriptWithNoResolutionIsLaidOutIn384By288() throws Exception {
    String script = script("&HFF", event(0, "{\\an7\\pos(96,96)\\p1}m 0 0 l 96 0 96 96 0 96"));

    assertThat(shoot(script.replaceAll("PlayRes.*\n", "")).ink(RED))
        .isEqualTo(new Rectangle(120, 90, 120, 90));
  }

  @Test
  void whatIsHiddenCountsTowardsTheWorkForAPicture() throws Exception {
    String hidden =
        IntStream.range(1, 8)
            .mapToObj(
                i ->
                    "<p origin='%d%% 0%%' visibility='hidden'>%s</p>"
                        .formatted(i, "a".repeat(3000)))
            .collect(Collectors.joining());
    String shown = "<p origin='50% 50%' color='red'>H</p></body></tt>";

    assertThat(shoot("<tt><body>" + shown).has(RED)).isTrue();
    assertThat(shoot("<tt><body>" + hidden + shown).has(RED)).isFalse();
  }

  @Test
  void tagsCountTowardsTheWorkForAPicture() throws Exception {
    String tags = event(0, "{\\pos(0,0)" + "\\k".repeat(70_000) + "}\\h");
    String shown = event(0, "HHH");

    assertThat(shoot(script("&HFF", tags, shown)).has(RED)).isTrue();
    assertThat(shoot(script("&HFF", (tags + "\n").repeat(10), shown)).has(RED)).isFalse();
  }
}
