package dev.kinora.paint;

import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.WHITE;
import static dev.kinora.paint.Studio.BARE;
import static dev.kinora.paint.Studio.HEIGHT;
import static dev.kinora.paint.Studio.cue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Alignment;
import dev.kinora.text.Cue.Anchor;
import dev.kinora.text.Cue.LineType;
import dev.kinora.text.Cue.TextSizeType;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A window colour makes a cue's box visible, which lets these tests measure it exactly. */
class PlacementTest {
  @RegisterExtension final Studio studio = new Studio();

  private static Cue.Builder boxed(String text) {
    return cue(text).setWindowColor(BLUE).setSize(0.5f);
  }

  @Test
  void aCueThatSaysNothingIsAtTheBottomCentre() {
    Rectangle ink = studio.shoot("HIH").ink();
    assertThat(ink.getCenterX()).isCloseTo(240, within(1.5));
    assertThat(ink.getMaxY()).isBetween(0.9 * HEIGHT, 0.95 * HEIGHT);
  }

  @ParameterizedTest
  @CsvSource({"START, 0", "MIDDLE, 0.5", "END, 1"})
  void theAnchorsOfTheBoxLieAtItsPositionAndLine(Anchor anchor, double share) {
    Rectangle box =
        studio
            .shoot(
                boxed("HIH\nHIH")
                    .setPosition(0.5f)
                    .setPositionAnchor(anchor)
                    .setLine(0.4f, LineType.FRACTION)
                    .setLineAnchor(anchor))
            .ink(BLUE);
    assertThat(box.width).isEqualTo(240);
    assertThat(box.x + share * box.width).isCloseTo(240, within(1.0));
    assertThat(box.y + share * box.height).isCloseTo(108, within(1.0));
  }

  @Test
  void lineNumbersCountRowsFromTheTopOrBottomAndIgnoreTheAnchor() {
    IntFunction<Rectangle> at =
        line ->
            studio
                .shoot(boxed("HIH").setLine(line, LineType.NUMBER).setLineAnchor(Anchor.MIDDLE))
                .ink(BLUE);
    Rectangle first = at.apply(0);
    Rectangle last = at.apply(-1);
    assertThat(first.y).isEqualTo(11);
    assertThat(at.apply(2).y).isEqualTo(first.y + 2 * first.height);
    assertThat(last).isEqualTo(studio.shoot(boxed("HIH")).ink(BLUE));
    assertThat(at.apply(-3).y).isCloseTo(last.y - 2 * last.height, within(1));
    assertThat(at.apply(500).getMaxY()).isEqualTo(HEIGHT);
  }

  @ParameterizedTest
  @CsvSource({"START, 0", "LEFT, 0", "JUSTIFY, 0", "CENTER, 0.5", "END, 1", "RIGHT, 1"})
  void textIsAlignedInItsBox(Alignment alignment, double share) {
    Rectangle ink =
        studio
            .shoot(
                boxed("HIH")
                    .setPosition(0.25f)
                    .setPositionAnchor(Anchor.START)
                    .setTextAlignment(alignment))
            .ink(WHITE);
    assertThat(ink.x + share * ink.width).isCloseTo(120 + share * 240, within(4.0));
  }

  @Test
  void withoutAPositionAlignmentChoosesTheSide() {
    assertThat(studio.shoot(cue("HIH").setTextAlignment(Alignment.LEFT)).ink().x).isBetween(19, 24);
    assertThat(studio.shoot(cue("HIH").setTextAlignment(Alignment.RIGHT)).ink().getMaxX())
        .isBetween(456.0, 461.0);
  }

  @ParameterizedTest
  @CsvSource({"LEFT, 0", "CENTER, 0.5", "RIGHT, 1"})
  void shortRowsAreAlignedAgainstTheLongest(Alignment alignment, double share) {
    List<Rectangle> rows =
        studio.shoot(cue("HHHHHHHH\nHH").setSize(1f).setMultiRowAlignment(alignment)).rows();
    assertThat(rows.get(0).getCenterX()).isCloseTo(240, within(1.5));
    assertThat(rows.get(1).x + share * rows.get(1).width)
        .isCloseTo(rows.get(0).x + share * rows.get(0).width, within(1.5));
  }

  @Test
  void justifiedRowsFillTheBoxExceptForTheLast() {
    List<Rectangle> rows =
        studio
            .shoot(
                cue("HHH HHH HHH HHHHH HH HH HHHH")
                    .setSize(0.5f)
                    .setTextAlignment(Alignment.JUSTIFY))
            .rows();
    assertThat(rows).hasSize(3);
    assertThat(rows.subList(0, 2)).allSatisfy(row -> assertThat(row.width).isBetween(234, 240));
    assertThat(rows.get(2).width).isLessThan(100);
  }

  @Test
  void wrappedRowsAreBalanced() {
    List<Rectangle> rows = studio.shoot("HH ".repeat(12)).rows();
    assertThat(rows).hasSize(2);
    assertThat(rows.get(0).width).isCloseTo(rows.get(1).width, within(1));
  }

  @Test
  void aWordThatIsLongerThanTheBoxIsBroken() {
    List<Rectangle> rows = studio.shoot(cue("H".repeat(30)).setSize(0.5f)).rows();
    assertThat(rows).hasSize(3).allSatisfy(row -> assertThat(row.width).isLessThanOrEqualTo(240));
  }

  @Test
  void aNoBreakSpaceKeepsWordsTogether() {
    List<Rectangle> rows = studio.shoot(cue("HHH HHH\u00A0HHH\u00A0HHH").setSize(0.45f)).rows();
    assertThat(rows).hasSize(2);
    assertThat(rows.get(1).width).isGreaterThan(3 * rows.get(0).width);
  }

  @Test
  void anEmptyLineTakesARow() {
    List<Rectangle> two = studio.shoot("H\nH").rows();
    List<Rectangle> three = studio.shoot("H\n\nH").rows();
    assertThat(three.get(1).y - three.get(0).y).isEqualTo(2 * (two.get(1).y - two.get(0).y));
  }

  @Test
  void textStaysOnScreenUnlessItsPlaceIsOutside() {
    int width = studio.shoot("HHHH").ink().width;
    Cue.Builder atEdge =
        cue("HHHH").setPosition(1f).setPositionAnchor(Anchor.MIDDLE).setLine(1, LineType.FRACTION);
    assertThat(studio.shoot(atEdge).ink().width).isCloseTo(width, within(1));
    assertThat(studio.shoot(atEdge.setPosition(1.01f)).ink().width).isBetween(width / 3, width / 2);
    assertThat(studio.shoot(atEdge.setPosition(2f)).isBlank()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"0.2, FRACTIONAL", "0.2, FRACTIONAL_IGNORE_PADDING", "54, ABSOLUTE"})
  void theTextSizeIsTheEm(float size, TextSizeType type) {
    studio.painter.setStyle(BARE.buildUpon().setSizeScale(1).build());
    // Roboto's capitals are 0.71 em high.
    assertThat(studio.shoot(cue("HIH").setTextSize(size, type)).ink().height).isBetween(38, 39);
  }

  @Test
  void aWindowWithoutASizeSurroundsTheText() {
    Shot shot = studio.shoot(cue("HIH\nHHHHH").setWindowColor(BLUE));
    assertThat(shot.ink(BLUE).contains(shot.ink(WHITE))).isTrue();
    assertThat(shot.ink(BLUE).width - shot.ink(WHITE).width).isBetween(10, 22);
  }

  @ParameterizedTest
  @ValueSource(floats = {30, -30})
  void aShearLeansTheBox(float degrees) {
    Shot shot = studio.shoot(boxed("HIH").setShearDegrees(degrees));
    assertThat((double) shot.lean())
        .isCloseTo(Math.tan(Math.toRadians(degrees)) * (shot.ink().height - 3), within(1.5));
  }

  @Test
  void aCueWithNothingToShowDrawsNothing() {
    assertThat(
            studio.shoot(new Cue.Builder().setWindowColor(BLUE), cue(""), boxed(" \n ")).isBlank())
        .isTrue();
  }

  @Test
  void unknownTypesettingIsIgnored() {
    assertThat(studio.shoot(cue("HIH").setTypesetting(() -> true)).pixels())
        .isEqualTo(studio.shoot("HIH").pixels());
  }
}
