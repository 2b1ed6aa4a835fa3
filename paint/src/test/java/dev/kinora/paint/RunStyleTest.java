package dev.kinora.paint;

import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.GREEN;
import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Shot.WHITE;
import static dev.kinora.paint.Studio.colored;
import static dev.kinora.paint.Studio.cue;
import static dev.kinora.paint.Studio.ems;
import static dev.kinora.paint.Studio.join;
import static dev.kinora.paint.Studio.style;
import static dev.kinora.paint.Studio.styled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TextStyle.Baseline;
import dev.kinora.text.TextStyle.Emphasis;
import dev.kinora.text.TextStyle.Outline;
import dev.kinora.text.TextStyle.Shadow;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunStyleTest {
  @RegisterExtension final Studio studio = new Studio();

  private Shot shoot(TextStyle.Builder style) {
    return studio.shoot(styled("HIH", style));
  }

  private static Length pixels(float value) {
    return new Length(value, Length.Unit.PIXELS);
  }

  @Test
  void boldAndHeavyTextHasMoreInk() {
    long normal = shoot(style().setBold(false)).count(WHITE);
    assertThat(shoot(style().setBold(true)).count(WHITE)).isGreaterThan(normal * 4 / 3);
    assertThat(shoot(style().setWeight(900)).count(WHITE)).isGreaterThan(normal * 4 / 3);
  }

  @Test
  void italicsLean() {
    assertThat(shoot(style().setItalic(false)).lean()).isZero();
    assertThat(shoot(style().setItalic(true)).lean()).isBetween(2, 4);
  }

  @Test
  void anUnderlineRunsUnbrokenBelowTheLetters() {
    Shot shot = studio.shoot(styled("HI IH", style().setUnderline(true)));
    Rectangle rule = shot.rows().get(1);
    assertThat(rule.width).isGreaterThan(shot.rows().get(0).width);
    assertThat(
            IntStream.range(rule.x + 1, rule.x + rule.width - 1).map(x -> shot.alphaAt(x, rule.y)))
        .containsOnly(255);
  }

  @Test
  void aStrikeCrossesTheMiddleOfTheLetters() {
    Shot shot = studio.shoot(styled("I  I", style().setStrikeThrough(true)));
    Rectangle ink = shot.ink();
    assertThat(IntStream.range(0, ink.height).filter(y -> shot.alphaAt(240, ink.y + y) == 255))
        .isNotEmpty()
        .allMatch(y -> y > ink.height / 3 && y < ink.height * 3 / 4);
  }

  @Test
  void eachRunHasItsColourAndBackground() {
    Shot shot =
        studio.shoot(
            join(
                colored("HH", RED),
                styled("HH", style().setBackgroundColor(BLUE)),
                colored("HH", GREEN)));
    assertThat(shot.ink(BLUE).contains(shot.ink(WHITE))).isTrue();
    assertThat(shot.ink(RED).getMaxX()).isLessThanOrEqualTo(shot.ink(BLUE).x);
    assertThat(shot.ink(BLUE).getMaxX()).isLessThanOrEqualTo(shot.ink(GREEN).x);
  }

  @Test
  void translucentBackgroundsMeetWithoutGapOrOverlap() {
    Shot shot =
        studio.shoot(styled("HH HH\nHH HH", style().setBackgroundColor(0x800000FF).setColor(0)));
    Rectangle ink = shot.ink();
    assertThat(shot.count(0x800000FF)).isEqualTo((long) ink.width * ink.height);
  }

  @ParameterizedTest
  @CsvSource({"2, EM", "0.1, VIEWPORT_HEIGHT", "0.05625, VIEWPORT_WIDTH", "27, PIXELS"})
  void aLargerRunSharesTheBaseline(float value, Length.Unit unit) {
    Shot shot =
        studio.shoot(
            join("H", styled("H", style().setColor(RED).setSize(new Length(value, unit)))));
    assertThat(shot.ink(RED).height).isCloseTo(2 * shot.ink(WHITE).height, within(2));
    assertThat(shot.ink(RED).getMaxY()).isEqualTo(shot.ink(WHITE).getMaxY());
  }

  @Test
  void superscriptsAndSubscriptsAreSmallAndOffTheBaseline() {
    Shot shot =
        studio.shoot(
            join(
                "H",
                styled("H", style().setColor(RED).setBaseline(Baseline.SUPERSCRIPT)),
                styled("H", style().setColor(GREEN).setBaseline(Baseline.SUBSCRIPT))));
    assertThat(shot.ink(RED).height).isLessThan(shot.ink(WHITE).height - 3);
    assertThat(shot.ink(RED).getMaxY()).isLessThan(shot.ink(WHITE).getMaxY() - 6);
    assertThat(shot.ink(GREEN).getMaxY()).isGreaterThan(shot.ink(WHITE).getMaxY() + 2);
  }

  @Test
  void anOutlineGrowsTheLettersOnEverySideAndCoversNone() {
    Shot plain = shoot(style());
    Shot shot = shoot(style().setOutline(new Outline(RED, pixels(6), Length.ZERO)));
    Rectangle grown = plain.ink();
    grown.grow(6, 6);
    assertThat(shot.ink()).isEqualTo(grown);
    assertThat(shot.has(RED)).isTrue();
    assertThat(shot.count(WHITE)).isEqualTo(plain.count(WHITE));
  }

  @Test
  void aBlurredOutlineFadesOutwards() {
    Rectangle letters = shoot(style()).ink();
    Shot shot = shoot(style().setOutline(new Outline(RED, pixels(4), pixels(4))));
    assertThat(
            IntStream.of(6, 5, 4, 3, 2)
                .map(gap -> shot.alphaAt(letters.x - gap, (int) letters.getCenterY()))
                .boxed()
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void translucentLettersDoNotShowTheirOutlineThrough() {
    Shot shot =
        shoot(
            style()
                .setColor(0x8000FF00)
                .setSize(ems(2))
                .setOutline(new Outline(RED, pixels(3), Length.ZERO)));
    assertThat(shot.count(0x8000FF00)).isGreaterThan(500);
  }

  @Test
  void shadowsAreMovedCopiesWithTheFirstOnTop() {
    Shadow near = new Shadow(RED, pixels(4), pixels(-25), Length.ZERO);
    Shot shot =
        shoot(
            style()
                .setShadows(List.of(near, new Shadow(GREEN, pixels(4), pixels(-25), Length.ZERO))));
    assertThat(shot.ink(RED).x).isCloseTo(shot.ink(WHITE).x + 4, within(1));
    assertThat(shot.ink(RED).y).isCloseTo(shot.ink(WHITE).y - 25, within(1));
    assertThat(shot.has(GREEN)).isFalse();
  }

  @Test
  void aBlurSpreadsAShadowAndKeepsItsInk() {
    IntFunction<Shot> blurred =
        radius ->
            shoot(
                style()
                    .setColor(0)
                    .setShadows(
                        List.of(new Shadow(RED, Length.ZERO, pixels(-50), pixels(radius)))));
    ToIntFunction<Shot> ink = shot -> Arrays.stream(shot.pixels()).map(pixel -> pixel >>> 24).sum();
    Shot sharp = blurred.apply(0);
    Shot soft = blurred.apply(6);
    assertThat(soft.has(RED)).isFalse();
    assertThat(soft.alphaAt(sharp.ink().x - 3, (int) sharp.ink().getCenterY())).isGreaterThan(20);
    assertThat(ink.applyAsInt(soft))
        .isCloseTo(ink.applyAsInt(sharp), within(ink.applyAsInt(sharp) / 50));
  }

  @Test
  void flashingRunsBlinkAndTheOthersStay() {
    List<Cue> cues =
        List.of(cue(join("HH", styled("HH", style().setColor(RED).setFlashing(true)))).build());
    Shot on = studio.shoot(cues, 100_000);
    Shot off = studio.shoot(cues, 900_000);
    assertThat(on.has(RED)).isTrue();
    assertThat(off.has(RED)).isFalse();
    assertThat(off.ink(WHITE)).isEqualTo(on.ink(WHITE));
    assertThat(studio.painter.isAnimated(cues)).isTrue();
    assertThat(studio.painter.isAnimated(List.of(cue("HH").build()))).isFalse();
  }

  @Test
  void aVoiceAndALanguageAreNotDrawn() {
    assertThat(shoot(style().setVoice("Narrator").setLanguage("en")).pixels())
        .isEqualTo(shoot(style()).pixels());
  }

  @ParameterizedTest
  @CsvSource({", true", "BEFORE, true", "AFTER, false", "OUTSIDE, true"})
  void rubyIsHalfSizeAndCentredBesideItsBase(AnnotationPosition position, boolean above) {
    Shot shot =
        studio.shoot(
            join("HHHH", colored("HHH", GREEN))
                .buildUpon()
                .addRuby(4, 7, styled("HH", style().setColor(RED).setBold(true)), position)
                .build());
    Rectangle ruby = shot.ink(RED);
    Rectangle base = shot.ink(GREEN);
    assertThat(ruby.getCenterX()).isCloseTo(base.getCenterX(), within(1.5));
    assertThat(ruby.height).isCloseTo(base.height / 2, within(1));
    assertThat(above ? base.y - ruby.getMaxY() : ruby.y - base.getMaxY()).isBetween(1.0, 13.0);
  }

  @Test
  void outsideRubyIsBelowLaterRowsAndInheritsTheColour() {
    List<Rectangle> rows =
        studio
            .shoot(
                join("HHH\n", colored("HHH", RED))
                    .buildUpon()
                    .addRuby(0, 3, "H", AnnotationPosition.OUTSIDE)
                    .addRuby(4, 7, "H", AnnotationPosition.OUTSIDE)
                    .build())
            .rows();
    assertThat(rows).extracting(row -> row.width > 20).containsExactly(false, true, true, false);
  }

  @Test
  void longRubyPushesItsNeighboursAside() {
    Shot shot =
        studio.shoot(
            join(colored("H", GREEN), "H", colored("H", BLUE))
                .buildUpon()
                .addRuby(1, 2, styled("HHHHHHHH", style().setColor(RED).setBold(true)), null)
                .build());
    assertThat(shot.ink(GREEN).getMaxX()).isLessThan(shot.ink(RED).x);
    assertThat(shot.ink(RED).getMaxX()).isLessThan(shot.ink(BLUE).x);
  }

  @Test
  void emphasisMarksEachLetterButNoPunctuation() {
    Shot one = studio.shoot(styled("H, ", style().setEmphasis(new Emphasis(null, RED, null))));
    Shot three = shoot(style().setEmphasis(new Emphasis(null, RED, AnnotationPosition.AFTER)));
    assertThat(one.ink(RED).width).isBetween(5, 8);
    assertThat(one.ink(RED).getMaxY()).isLessThan(one.ink(WHITE).y);
    assertThat(three.ink(RED).y).isGreaterThan((int) three.ink(WHITE).getMaxY());
    assertThat(three.count(RED)).isCloseTo(3 * one.count(RED), within(12L));
  }

  @Test
  void aMarkMayBeOpenOrAnyCharacter() {
    Function<String, Shot> marked =
        mark ->
            studio.shoot(
                styled("H", style().setSize(ems(3)).setEmphasis(new Emphasis(mark, RED, null))));
    Shot open = marked.apply("○");
    assertThat(open.alphaAt((int) open.ink(RED).getCenterX(), (int) open.ink(RED).getCenterY()))
        .isZero();
    Rectangle letter = marked.apply("I").ink(RED);
    assertThat(letter.height).isGreaterThan(5 * letter.width);
  }
}
