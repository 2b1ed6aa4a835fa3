package dev.kinora.paint;

import static dev.kinora.paint.ImscDocuments.BOX;
import static dev.kinora.paint.ImscDocuments.IMSC;
import static dev.kinora.paint.ImscDocuments.ON_RED;
import static dev.kinora.paint.Shot.BLACK;
import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.GREEN;
import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Shot.WHITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a TTML region goes, what it shows, and what the viewer can change. */
class ImscRegionTest {
  private static final String ON_BLUE = "tts:backgroundColor='blue' ";
  private static final Rectangle REGION = new Rectangle(40, 30, 400, 200);

  @RegisterExtension final Studio studio = new Studio();
  private final ImscDocuments draw = new ImscDocuments(studio);

  @BeforeEach
  void useTheDefaultStyle() {
    studio.painter.setStyle(CaptionStyle.DEFAULT);
  }

  private void view(CaptionStyle.Builder style) {
    studio.painter.setStyle(style.build());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tts:origin='25% 20%' tts:extent='50% 40%'",
        "tts:origin='120px 54px' tts:extent='240px 108px'",
        "tts:origin='8c 3c' tts:extent='16c 6c'",
        "tts:origin='25rw 20rh' tts:extent='50rw 40rh'",
        "tts:fontSize='12px' tts:origin='10em 4.5em' tts:extent='20em 9em'",
        "tts:position='center bottom 40rh' tts:extent='50% 40%'"
      })
  void everyUnitPlacesAnEmptyRegion(String place) {
    assertThat(draw.blocks(IMSC, ON_BLUE + place, "").ink())
        .isEqualTo(new Rectangle(120, 54, 240, 108));
  }

  @Test
  void anAspectRatioCentresTheRootContainer() {
    assertThat(draw.blocks(IMSC + "ttp:displayAspectRatio='4 3'", ON_BLUE, "").ink())
        .isEqualTo(new Rectangle(60, 0, 360, 270));
  }

  @Test
  void aBackgroundFollowsItsRegionsTimeSetsAndContent() {
    String head =
        "<layout><region xml:id='r' begin='1s' tts:showBackground='whenActive' "
            + ON_BLUE
            + "><set begin='1s' tts:backgroundColor='lime'/></region></layout>";
    String body = "<div region='r' timeContainer='seq'><p dur='2s'>a</p><p dur='1s'>b</p></div>";
    assertThat(draw.document(IMSC, head, body, 0.5).isBlank()).isTrue();
    assertThat(draw.document(IMSC, head, body, 1.5).has(BLUE)).isTrue();
    assertThat(draw.document(IMSC, head, body, 2.5).has(GREEN)).isTrue();
    assertThat(draw.document(IMSC, head, body, 3.5).isBlank()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"before, 40", "center, 110", "after, 180"})
  void blocksSpanThePaddedRegionAndAlignInIt(String align, int top) {
    Shot shot =
        draw.blocks(
            IMSC,
            BOX + "tts:padding='10px 20px' tts:lineHeight='40px' tts:displayAlign='" + align + "'",
            "<p " + ON_BLUE + ">a</p>");
    assertThat(shot.ink(BLUE)).isEqualTo(new Rectangle(60, top, 360, 40));
  }

  @ParameterizedTest
  @CsvSource({"tbrl, 400, 360", "tblr, 40, 80"})
  void columnsFollowTheWritingMode(String mode, int first, int second) {
    Shot shot =
        draw.blocks(
            IMSC,
            BOX + "tts:lineHeight='40px' tts:writingMode='" + mode + "'",
            "<p " + ON_BLUE + ">a</p><p tts:backgroundColor='red'>b</p>");
    assertThat(shot.ink(BLUE)).isEqualTo(new Rectangle(first, 30, 40, 200));
    assertThat(shot.ink(RED)).isEqualTo(new Rectangle(second, 30, 40, 200));
  }

  @Test
  void aRegionFadesAsOne() {
    Shot shot = draw.paragraph(ON_BLUE + "tts:opacity='0.5'", ON_RED);
    assertThat(shot.has(0x80FF0000)).isTrue();
    assertThat(shot.ink(0x800000FF)).isEqualTo(REGION);
  }

  @Test
  void overflowIsCutOffUnlessVisible() {
    String line =
        "<span tts:wrapOption='noWrap' tts:backgroundColor='red'>" + "wide ".repeat(30) + "</span>";
    assertThat(draw.paragraph("", line).ink()).isEqualTo(new Rectangle(40, 30, 400, 20));
    assertThat(draw.paragraph("tts:overflow='visible'", line).ink())
        .isEqualTo(new Rectangle(40, 30, 440, 20));
  }

  @Test
  void regionsStackByZIndexAndThenInTheDocumentsOrder() {
    String head =
        "<layout><region xml:id='a' %s "
            + ON_BLUE
            + "/><region xml:id='b' tts:backgroundColor='red'/></layout>";
    String body = "<div><p region='a' begin='1s'>a</p></div>";
    assertThat(draw.document(IMSC, head.formatted(""), body, 1).has(BLUE)).isFalse();
    assertThat(draw.document(IMSC, head.formatted("tts:zIndex='1'"), body, 1).has(RED)).isFalse();
  }

  @Test
  void anImageLiesOverItsRegionsBackgroundAtItsOwnSize() throws IOException {
    BufferedImage pixel = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB);
    pixel.setRGB(0, 0, RED);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(pixel, "png", png);
    Shot shot =
        draw.blocks(
            IMSC,
            BOX + ON_BLUE,
            "<image tts:extent='100px 50px'>"
                + Base64.getEncoder().encodeToString(png.toByteArray())
                + "</image>");
    assertThat(shot.ink(RED)).isEqualTo(new Rectangle(40, 30, 100, 50));
    assertThat(shot.ink(BLUE)).isEqualTo(REGION);
  }

  @Test
  void aViewerCanAskForForcedContentAlone() {
    String content = ON_RED + "<span itts:forcedDisplay='true' " + ON_BLUE + ">sign</span>";
    Shot all = draw.paragraph("", content);
    view(new CaptionStyle.Builder().setShowsOnlyForced(true));
    assertThat(draw.paragraph("", content).ink()).isEqualTo(all.ink(BLUE));
    assertThat(all.has(RED)).isTrue();
  }

  @Test
  void enlargedTextOutgrowsItsRegionAndStaysOnTheScreen() {
    view(new CaptionStyle.Builder().setSizeScale(3));
    Shot shot =
        draw.blocks(
            IMSC,
            "tts:origin='0% 90%' tts:extent='100% 10%' tts:lineHeight='20px'",
            "<p " + ON_BLUE + ">a</p>");
    assertThat(shot.ink(BLUE)).isEqualTo(new Rectangle(0, 210, 480, 60));
  }

  @Test
  void theViewersColoursCanReplaceTheDocuments() {
    view(
        new CaptionStyle.Builder()
            .setOverridesStyles(true)
            .setForegroundColor(GREEN)
            .setBackgroundColor(BLACK));
    Shot shot = draw.paragraph(ON_BLUE + "tts:color='white' tts:fontSize='2c'", ON_RED);
    assertThat(List.of(RED, BLUE, WHITE)).noneMatch(shot::has);
    assertThat(shot.ink(BLACK).contains(shot.ink(GREEN))).isTrue();
  }

  @Test
  void onlyADocumentThatClaimsImscGetsTtmlsInitialPlace() {
    String body = "<div><p>HIH</p></div>";
    String claim =
        "<metadata><conformsToStandard>http://www.w3.org/ns/ttml/profile/imsc1/text</conformsToStandard></metadata>";
    assertThat(new Rectangle(60, 20).contains(draw.document("", claim, body, 0).ink())).isTrue();
    assertThat(new Rectangle(210, 230, 60, 40).contains(draw.document("", "", body, 0).ink()))
        .isTrue();
  }

  @Test
  void otherTtmlKeepsTheViewersEdgeAndLosesNoText() {
    Shot shot =
        draw.blocks(
            "", "tts:origin='10% 95%' tts:extent='80% 2%' tts:fontSize='2c'", "<p>HIH<br/>HIH</p>");
    assertThat(shot.rows()).hasSize(2);
    assertThat(shot.has(BLACK)).isTrue();
  }

  @Test
  void absurdSizesAreClamped() {
    Shot shot =
        draw.blocks(
            IMSC,
            "tts:extent='999999999% 999999999%' tts:fontSize='999999999c' tts:lineHeight='0px'"
                + " tts:textOutline='red 999999999px 999999999px'",
            "<p>" + "H<br/>".repeat(3000) + "</p>");
    assertThat(shot.ink(WHITE).width).isBetween(100, Studio.HEIGHT);
  }
}
