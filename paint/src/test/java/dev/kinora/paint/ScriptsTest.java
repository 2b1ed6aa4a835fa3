package dev.kinora.paint;

import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.GREEN;
import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Shot.WHITE;
import static dev.kinora.paint.Studio.BARE;
import static dev.kinora.paint.Studio.HEIGHT;
import static dev.kinora.paint.Studio.WIDTH;
import static dev.kinora.paint.Studio.colored;
import static dev.kinora.paint.Studio.cue;
import static dev.kinora.paint.Studio.join;
import static dev.kinora.paint.Studio.style;
import static dev.kinora.paint.Studio.styled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Alignment;
import dev.kinora.text.Cue.LineType;
import dev.kinora.text.Cue.VerticalType;
import dev.kinora.text.StyledText;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fonts, directions and columns, in a font whose glyphs are bars: see {@link BarFont}. */
class ScriptsTest {
  /** Java keeps a font's file open, so on Windows a temporary directory could not be deleted. */
  private static final Path FONTS = Path.of("target", "fonts");

  @RegisterExtension final Studio studio = new Studio();

  @BeforeAll
  static void writeFont() throws IOException {
    BarFont.writeInto(Files.createDirectories(FONTS));
  }

  @BeforeEach
  void addFont() throws IOException {
    studio.painter.addFonts(FONTS);
  }

  private static Cue.Builder column(CharSequence text) {
    return cue(text).setVerticalType(VerticalType.RIGHT_TO_LEFT);
  }

  @Test
  void theFirstFamilyThatExistsIsUsed() {
    assertThat(
            studio
                .shoot(styled("H", style().setFontFamilies(List.of("No Such Font", "bars"))))
                .ink()
                .height)
        .isBetween(5, 6);
    assertThat(studio.shoot(styled("H", style().setFontFamilies(List.of("No Such Font")))).pixels())
        .isEqualTo(studio.shoot("H").pixels());
  }

  @Test
  void theViewersFontIsTheDefaultAndCanOverride() {
    StyledText roboto = styled("H", style().setFontFamilies(List.of("Roboto")));
    studio.painter.setStyle(BARE.buildUpon().setFontFamily("Bars").build());
    assertThat(studio.shoot("H").ink().height).isBetween(5, 6);
    assertThat(studio.shoot(roboto).ink().height).isBetween(19, 20);
    studio.painter.setStyle(
        BARE.buildUpon().setFontFamily("Bars").setOverridesStyles(true).build());
    assertThat(studio.shoot(roboto).ink().height).isBetween(5, 6);
  }

  @Test
  void eachClusterFallsBackToAFontThatHasIt() {
    Shot shot =
        studio.shoot(
            join(
                colored("H", RED),
                colored("一\uFE00", GREEN),
                styled("É", style().setColor(BLUE).setFontFamilies(List.of("Bars")))));
    assertThat(shot.ink(RED).height).isBetween(19, 20);
    assertThat(shot.ink(GREEN).height).isBetween(4, 6);
    assertThat(shot.ink(BLUE).height).isBetween(23, 26);
  }

  @Test
  void boldAndItalicsAreImitatedWhereAFontHasNone() {
    long normal = studio.shoot("一一").count(WHITE);
    assertThat(studio.shoot(styled("一一", style().setBold(true))).count(WHITE))
        .isGreaterThan(normal);
    assertThat(studio.shoot(styled("口", style().setItalic(true))).lean()).isBetween(3, 5);
  }

  @Test
  void aDamagedFontIsPassedOverAndAMissingDirectoryIsRefused() throws IOException {
    Path directory = Files.createDirectories(Path.of("target", "damaged-fonts"));
    Files.writeString(BarFont.writeInto(directory).resolve("a.ttf"), "not a font");
    CuePainter painter = new CuePainter();
    painter.setStyle(BARE.buildUpon().setFontFamily("Bars").build());
    painter.addFonts(directory);
    Shot shot =
        studio.shoot(
            WIDTH,
            HEIGHT,
            graphics ->
                painter.paint(
                    graphics, List.of(cue("H").build()), 0, new Rectangle(WIDTH, HEIGHT)));
    assertThat(shot.ink().height).isBetween(5, 6);
    assertThatThrownBy(() -> painter.addFonts(directory.resolve("none")))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void ideographsWrapWithoutSpacesAndNoRowBeginsWithAStop() {
    assertThat(studio.shoot("口".repeat(20)).rows())
        .extracting(row -> Math.round(row.width / 27f))
        .containsExactly(10, 10);
    Shot shot = studio.shoot(join("口".repeat(10), colored("。", RED), "口".repeat(9)));
    assertThat(shot.ink(RED).x).isGreaterThan(300);
  }

  @Test
  void aRubysBaseIsNotSplit() {
    Shot shot =
        studio.shoot(
            join("口".repeat(9), colored("口口", RED), "口".repeat(9))
                .buildUpon()
                .addRuby(9, 11, "口", null)
                .build());
    assertThat(shot.ink(RED).width).isBetween(47, 50);
  }

  @Test
  void hebrewRunsFromTheRightWithLatinInsideItFromTheLeft() {
    Shot shot =
        studio.shoot(join("א ", colored("H ", RED), colored("H", GREEN), " ב", colored("!", BLUE)));
    assertThat(shot.ink(BLUE).getMaxX()).isLessThan(shot.ink(WHITE).x);
    assertThat(shot.ink(RED).x).isLessThan(shot.ink(GREEN).x);
    // Only the first letter, alef, is as tall as this.
    assertThat(shot.inkInLine(shot.ink(WHITE).y + 2).getMaxX())
        .isGreaterThan(shot.ink(GREEN).getMaxX() + 20);
  }

  @Test
  void theLettersOfAHebrewWordAreReversed() {
    Shot shot = studio.shoot("אב");
    assertThat(shot.inkInLine(shot.ink().y + 2).x).isGreaterThan(240);
  }

  @Test
  void wrappedHebrewBeginsInTheFirstRow() {
    Shot shot =
        studio.shoot(cue(join(colored("אא", RED), " אא אא ", colored("אא", GREEN))).setSize(0.3f));
    assertThat(shot.ink(RED).y).isLessThan(shot.ink(GREEN).y);
    assertThat(shot.ink(RED).x).isGreaterThan(shot.ink(GREEN).x);
  }

  @Test
  void theStartOfHebrewIsTheRightButPositionIsFromTheLeft() {
    Cue.Builder cue = cue("אב").setSize(0.5f).setPosition(0f).setPositionAnchor(Cue.Anchor.START);
    assertThat(studio.shoot(cue.setTextAlignment(Alignment.START)).ink().getMaxX())
        .isBetween(235.0, 240.0);
    assertThat(studio.shoot(cue.setTextAlignment(Alignment.END)).ink().x).isBetween(0, 5);
    assertThat(studio.shoot(cue.setTextAlignment(Alignment.LEFT)).ink().x).isBetween(0, 5);
  }

  @Test
  void inAColumnIdeographsStandWhileLatinAndDashesLie() {
    Shot shot =
        studio.shoot(column(join(colored("一", RED), colored("I", GREEN), colored("ー", BLUE))));
    assertThat(shot.ink(RED).width).isGreaterThan(3 * shot.ink(RED).height);
    assertThat(shot.ink(GREEN).width).isGreaterThan(3 * shot.ink(GREEN).height);
    assertThat(shot.ink(BLUE).height).isGreaterThan(3 * shot.ink(BLUE).width);
    assertThat(List.of(shot.ink(RED).y, shot.ink(GREEN).y, shot.ink(BLUE).y)).isSorted();
    assertThat(shot.ink(BLUE).getCenterX()).isCloseTo(shot.ink(RED).getCenterX(), within(1.0));
  }

  @Test
  void inAColumnAStopIsAtTheUpperRight() {
    Shot shot = studio.shoot(column(join("口", colored("。", RED))));
    assertThat(shot.ink(RED).x).isGreaterThan((int) shot.ink(WHITE).getCenterX());
    assertThat(shot.ink(RED).y - shot.ink(WHITE).getMaxY()).isBetween(1.0, 9.0);
  }

  @Test
  void combinedCharactersStandInOneSquare() {
    Shot shot =
        studio.shoot(
            column(join("口", styled("HIH", style().setColor(RED).setCombineUpright(true)), "口")));
    assertThat(shot.ink(RED).height).isBetween(18, 20);
    assertThat(shot.ink(RED).width).isBetween(21, 27);
    assertThat(shot.ink(WHITE).height).isEqualTo(studio.shoot(column("口口口")).ink(WHITE).height);
  }

  @ParameterizedTest
  @EnumSource(VerticalType.class)
  void columnsLinesAndRubyBeginAtTheirSide(VerticalType type) {
    StyledText text =
        join(colored("口口", RED), "\n", colored("口口", GREEN))
            .buildUpon()
            .addRuby(0, 2, colored("口", BLUE), null)
            .build();
    ToDoubleFunction<Rectangle> depth =
        ink -> type == VerticalType.LEFT_TO_RIGHT ? ink.getCenterX() : WIDTH - ink.getCenterX();
    Shot shot = studio.shoot(cue(text).setVerticalType(type), cue("口").setVerticalType(type));
    assertThat(
            Stream.of(BLUE, RED, GREEN, WHITE)
                .map(color -> depth.applyAsDouble(shot.ink(color)))
                .toList())
        .isSorted()
        .allMatch(each -> each < 140);
    Rectangle box =
        studio
            .shoot(
                cue("口")
                    .setVerticalType(type)
                    .setWindowColor(BLUE)
                    .setLine(0.25f, LineType.FRACTION)
                    .setLineAnchor(Cue.Anchor.MIDDLE)
                    .setPosition(0.1f)
                    .setPositionAnchor(Cue.Anchor.START)
                    .setSize(0.5f))
            .ink(BLUE);
    assertThat(depth.applyAsDouble(box)).isCloseTo(120, within(1.0));
    assertThat(box.y).isEqualTo(27);
    assertThat(box.height).isEqualTo(135);
  }

  @Test
  void aShearLiftsTheRightSideOfAColumn() {
    Shot shot = studio.shoot(column("口").setShearDegrees(30f));
    assertThat(shot.inkInLine(shot.ink().y + 1).x).isGreaterThan((int) shot.ink().getCenterX());
  }
}
