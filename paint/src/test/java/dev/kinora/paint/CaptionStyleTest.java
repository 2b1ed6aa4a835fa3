package dev.kinora.paint;

import static dev.kinora.paint.Shot.BLACK;
import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.GREEN;
import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Shot.WHITE;
import static dev.kinora.paint.Studio.BARE;
import static dev.kinora.paint.Studio.colored;
import static dev.kinora.paint.Studio.cue;
import static dev.kinora.paint.Studio.ems;
import static dev.kinora.paint.Studio.join;
import static dev.kinora.paint.Studio.style;
import static dev.kinora.paint.Studio.styled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.kinora.paint.CaptionStyle.EdgeType;
import dev.kinora.text.Cue;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaptionStyleTest {
  @RegisterExtension final Studio studio = new Studio();

  private Shot shoot(CaptionStyle.Builder style, Cue.Builder cue) {
    studio.painter.setStyle(style.build());
    return studio.shoot(cue);
  }

  @Test
  void theDefaultIsWhiteInsideBlack() {
    Shot shot = shoot(new CaptionStyle.Builder().setSizeScale(2), cue("Hello there"));
    assertThat(shot.ink(BLACK).contains(shot.ink(WHITE))).isTrue();
  }

  @Test
  void theViewersColoursFillWhatTheCueLeavesUnset() {
    Shot shot =
        shoot(
            BARE.buildUpon().setForegroundColor(RED).setBackgroundColor(GREEN).setWindowColor(BLUE),
            cue(join("HHHHHH\n", colored("H", WHITE))).setSize(1f));
    assertThat(shot.ink(GREEN).contains(shot.ink(RED).union(shot.ink(WHITE)))).isTrue();
    assertThat(shot.ink(BLUE).width).isEqualTo(shot.ink(GREEN).width);
  }

  @ParameterizedTest
  @CsvSource({
    "OUTLINE, true, true",
    "OUTLINE_AND_SHADOW, true, true",
    "DROP_SHADOW, false, true",
    "RAISED, false, true",
    "DEPRESSED, true, false"
  })
  void anEdgeLiesOnItsSides(EdgeType type, boolean above, boolean below) {
    Shot shot =
        shoot(BARE.buildUpon().setSizeScale(6).setEdgeType(type).setEdgeColor(RED), cue("HIH"));
    assertThat(shot.ink(RED).y < shot.ink(WHITE).y - 1).isEqualTo(above);
    assertThat(shot.ink().getMaxY() > shot.ink(WHITE).getMaxY() + 1).isEqualTo(below);
  }

  @Test
  void blackTextGetsALightEdgeAndInvisibleTextNone() {
    CaptionStyle.Builder outlined = BARE.buildUpon().setEdgeType(EdgeType.OUTLINE);
    assertThat(shoot(outlined, cue(colored("HIH", BLACK))).has(WHITE)).isTrue();
    assertThat(shoot(outlined, cue(colored("HIH", 0x00FFFFFF))).isBlank()).isTrue();
  }

  @Test
  void aCueThatAsksForNoOutlineGetsNone() {
    StyledText text =
        styled("HIH", style().setOutline(new TextStyle.Outline(null, Length.ZERO, Length.ZERO)));
    assertThat(shoot(BARE.buildUpon().setEdgeType(EdgeType.OUTLINE), cue(text)).has(BLACK))
        .isFalse();
  }

  @Test
  void overridingStylesKeepsOnlyWhatHasMeaning() {
    TextStyle.Builder loud =
        style()
            .setItalic(true)
            .setColor(RED)
            .setBackgroundColor(GREEN)
            .setOutline(new TextStyle.Outline(BLUE, ems(0.2), Length.ZERO));
    CaptionStyle.Builder overriding = BARE.buildUpon().setOverridesStyles(true);
    assertThat(shoot(overriding, cue(styled("HIH", loud)).setWindowColor(BLACK)).pixels())
        .isEqualTo(shoot(BARE.buildUpon(), cue(styled("HIH", style().setItalic(true)))).pixels());
  }

  @Test
  void theScaleAppliesToACuesOwnSizeUnlessThatIsOverridden() {
    Cue.Builder sized =
        cue(styled("HIH", style().setSize(ems(2)))).setTextSize(20, Cue.TextSizeType.ABSOLUTE);
    assertThat(shoot(BARE.buildUpon(), sized).ink().height).isBetween(56, 58);
    assertThat(shoot(BARE.buildUpon().setOverridesSizes(true), sized).ink().height)
        .isBetween(19, 20);
  }

  @Test
  void theBottomPaddingLiftsTheLastLine() {
    assertThat(
            shoot(BARE.buildUpon().setBottomPaddingFraction(0.3f), cue("HIH").setWindowColor(BLUE))
                .ink()
                .getMaxY())
        .isEqualTo(189);
  }

  @Test
  void aStyleIsAValue() {
    CaptionStyle style =
        new CaptionStyle.Builder()
            .setSizeScale(2)
            .setForegroundColor(1)
            .setBackgroundColor(2)
            .setWindowColor(3)
            .setEdgeType(EdgeType.RAISED)
            .setEdgeColor(4)
            .setFontFamily("serif")
            .setBottomPaddingFraction(0.5f)
            .setOverridesStyles(true)
            .setOverridesSizes(true)
            .build();
    assertThat(style.buildUpon().build())
        .isEqualTo(style)
        .hasSameHashCodeAs(style)
        .isNotEqualTo(CaptionStyle.DEFAULT);
  }

  @ParameterizedTest
  @ValueSource(floats = {-1, Float.NaN, Float.POSITIVE_INFINITY})
  void impossibleNumbersAreRefused(float value) {
    assertThatIllegalArgumentException().isThrownBy(() -> BARE.buildUpon().setSizeScale(value));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BARE.buildUpon().setBottomPaddingFraction(value));
  }
}
