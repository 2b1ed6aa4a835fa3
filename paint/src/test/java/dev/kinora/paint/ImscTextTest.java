package dev.kinora.paint;

import static dev.kinora.paint.ImscDocuments.ON_RED;
import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.GREEN;
import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Shot.WHITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How an IMSC paragraph is set. Backgrounds mark where its parts are, whatever the font. */
class ImscTextTest {
  private static final String LARGE = "tts:fontSize='40px' ";

  @RegisterExtension final Studio studio = new Studio();
  private final ImscDocuments draw = new ImscDocuments(studio);

  @BeforeEach
  void useTheDefaultStyle() {
    studio.painter.setStyle(CaptionStyle.DEFAULT);
  }

  private static String on(String color, String text) {
    return "<span tts:backgroundColor='" + color + "'>" + text + "</span>";
  }

  private static String ruby(String base, String annotation) {
    return "<span tts:ruby='container'><span tts:ruby='base'>"
        + base
        + "</span><span tts:ruby='text'>"
        + annotation
        + "</span></span>";
  }

  @Test
  void linesWrapAtSpacesAndLieALineHeightApart() {
    List<Rectangle> rows =
        draw.paragraph("tts:lineHeight='50px'", on("red", "word ".repeat(12))).rows();
    assertThat(rows).hasSize(2);
    assertThat(rows.get(1).y - rows.get(0).y).isEqualTo(50);
  }

  @Test
  void fillLineGapMakesBackgroundsMeet() {
    Shot shot =
        draw.paragraph("tts:lineHeight='50px' itts:fillLineGap='true'", ON_RED + "<br/>" + ON_RED);
    assertThat(shot.rows()).singleElement().extracting(row -> row.height).isEqualTo(100);
  }

  @Test
  void linePaddingWidensEachEndInItsOwnColour() {
    String content = ON_RED + on("blue", "HIH");
    Shot bare = draw.paragraph("", content);
    Shot padded = draw.paragraph("ebutts:linePadding='1c'", content);
    assertThat(padded.ink(RED).x).isEqualTo(40);
    assertThat(padded.ink(RED).width).isEqualTo(bare.ink(RED).width + 15);
    assertThat(padded.ink(BLUE).width).isEqualTo(bare.ink(BLUE).width + 15);
  }

  @Test
  void multiRowAlignSetsRowsAgainstTheLongest() {
    Shot shot =
        draw.paragraph(
            "tts:textAlign='center' ebutts:multiRowAlign='end'",
            on("blue", "a longer row") + "<br/>" + ON_RED);
    assertThat(shot.ink(BLUE).getCenterX()).isCloseTo(240, within(1.0));
    assertThat(shot.ink(RED).getMaxX()).isEqualTo(shot.ink(BLUE).getMaxX());
  }

  @Test
  void nestedBackgroundsLieOverEachOther() {
    assertThat(draw.paragraph("", on("red", "a" + on("#0000ff80", "b"))).has(0xFF7F0080)).isTrue();
  }

  @Test
  void hiddenTextKeepsItsRoomAndUndisplayedTextDoesNot() {
    String content = "<span %s>HIH</span>" + ON_RED;
    assertThat(draw.paragraph("", content.formatted("tts:visibility='hidden'")).ink())
        .isEqualTo(draw.paragraph("", content.formatted("")).ink(RED));
    assertThat(draw.paragraph("", content.formatted("tts:display='none'")).ink().x).isEqualTo(40);
  }

  @Test
  void anOverrideReversesLettersAlsoAfterALineBreak() {
    Shot shot =
        draw.paragraph(
            "",
            "<span tts:direction='rtl' tts:unicodeBidi='bidiOverride'>x<br/>"
                + ON_RED
                + on("blue", "HIH")
                + "</span>"
                + on("lime", "HIH"));
    assertThat(List.of(shot.ink(BLUE).x, shot.ink(RED).x, shot.ink(GREEN).x)).isSorted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"embed", "isolate"})
  void anEmbeddingTakesItsPunctuationWithIt(String bidi) {
    Shot shot =
        draw.paragraph(
            "",
            "<span tts:direction='rtl' tts:unicodeBidi='"
                + bidi
                + "'>"
                + ON_RED
                + on("blue", "!")
                + "</span>");
    assertThat(shot.ink(BLUE).x).isLessThan(shot.ink(RED).x);
  }

  @Test
  void rightToLeftLinesStartAtTheRight() {
    assertThat(draw.paragraph("tts:writingMode='rltb'", ON_RED).ink().getMaxX()).isEqualTo(440);
  }

  @Test
  void outsideRubyGoesOverTheFirstLineAndUnderTheSecond() {
    Shot shot =
        draw.paragraph(
            LARGE, ruby(ON_RED, on("blue", "a")) + "<br/>" + ruby(ON_RED, on("lime", "b")));
    assertThat(shot.ink(BLUE).getCenterY()).isLessThan(shot.ink(RED).y);
    assertThat(shot.ink(GREEN).getCenterY()).isGreaterThan(shot.ink(RED).getMaxY());
  }

  @ParameterizedTest
  @CsvSource({"start, 0", "center, 0.5", "end, 1"})
  void rubyAlignPlacesAShortAnnotation(String align, double share) {
    Shot shot =
        draw.paragraph(
            LARGE + "tts:rubyAlign='" + align + "'",
            ruby(on("red", "HHHHHH"), "<span tts:color='blue'>H</span>"));
    Rectangle base = shot.ink(RED);
    assertThat(shot.ink(BLUE).getCenterX()).isCloseTo(base.x + share * base.width, within(10.0));
  }

  @Test
  void spaceBetweenSpreadsRubyOverItsBase() {
    Shot shot =
        draw.paragraph(
            LARGE + "tts:rubyAlign='spaceBetween'",
            ruby(on("red", "HHHHHH"), "<span tts:color='blue'>H H</span>"));
    assertThat(shot.ink(BLUE).width).isCloseTo(shot.ink(RED).width, within(8));
  }

  @Test
  void reservedRoomKeepsALineStillWhenRubyComes() {
    String reserve = LARGE + "tts:rubyReserve='before'";
    int top = draw.paragraph(reserve, ON_RED).ink(RED).y;
    assertThat(top)
        .isGreaterThan(50)
        .isEqualTo(draw.paragraph(reserve, ruby(ON_RED, "a")).ink(RED).y);
  }

  @Test
  void emphasisMarksTakeTheirSideAndColour() {
    Shot shot = draw.paragraph(LARGE, "<span tts:textEmphasis='circle blue after'>HIH</span>");
    assertThat((double) shot.ink(BLUE).y).isGreaterThan(shot.ink(WHITE).getMaxY());
  }

  @Test
  void combinedCharactersTakeOneSquareOfAColumn() {
    Shot shot =
        draw.paragraph(LARGE + "tts:writingMode='tbrl' tts:textCombine='all'", on("red", "1998"));
    assertThat(shot.ink(RED).height).isEqualTo(40);
  }

  @ParameterizedTest
  @CsvSource({"shear, 2", "lineShear, 1", "fontShear, 1"})
  void shearLeansTheBlockOrEachLine(String property, int leftEdges) {
    List<Rectangle> rows =
        draw.paragraph(LARGE + "tts:textAlign='center' tts:" + property + "='25%'", "H<br/>H")
            .rows();
    assertThat(rows.stream().map(row -> row.x).distinct()).hasSize(leftEdges);
    assertThat(
            draw.paragraph(LARGE + "tts:textAlign='center' tts:" + property + "='25%'", "H").lean())
        .isGreaterThan(6);
  }

  @Test
  void outlineAndShadowHaveTheirLengths() {
    Shot outlined = draw.paragraph(LARGE + "tts:textAlign='center' tts:textOutline='red 10%'", "H");
    assertThat(outlined.ink(RED).height - outlined.ink(WHITE).height).isCloseTo(8, within(1));
    Shot shadowed = draw.paragraph(LARGE + "tts:textShadow='50px 20px blue'", "H");
    Rectangle letter = shadowed.ink(WHITE);
    letter.translate(50, 20);
    assertThat(shadowed.ink(BLUE)).isEqualTo(letter);
  }

  @Test
  void overlineAndUnderlineLieClearOfTheLetters() {
    assertThat(draw.paragraph(LARGE + "tts:textDecoration='overline underline'", "nnn").rows())
        .hasSize(3);
  }
}
