package dev.kinora.text.internal.ass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Anchor;
import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainCueTest {
  private static Length ofHeight(float fraction) {
    return new Length(fraction, Length.Unit.VIEWPORT_HEIGHT);
  }

  @Test
  void escapesAreResolvedAndCommentsLeftOut() {
    assertThat(Script.ofText("a\\Nb\\nc\\hd{note} \\{e\\} \\x{\\q2}\\n{f").texts())
        .containsExactly("a\nb c\u00A0d {e} \\x\n{f");
  }

  @Test
  @Tag("ass-drawing")
  void theCoordinatesOfADrawingAreNeverText() {
    assertThat(Script.ofText("{\\p1}m 0 0 l 9 0 9 9").cue().text).isNull();
    assertThat(Script.ofText("a{\\p1}m 0 0{\\r} l 9 0 9 9{\\p0}b").texts()).containsExactly("ab");
  }

  @Test
  void aScriptWithoutStylesLeavesTheLookUnset() {
    Cue cue = Script.read(Script.dialogue("Default", "a")).cue();
    assertThat(cue.buildUpon().setTypesetting(null).build())
        .isEqualTo(new Cue.Builder().setText("a").setZIndex(0).build());
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0.45, MIDDLE, 0.9, END, CENTER",
    "\\an7\\an3, 0.1, START, 0.1, START, LEFT",
    "\\a11, 0.8, END, 0.5, MIDDLE, RIGHT"
  })
  void textIsAlignedBetweenTheMargins(
      String tags,
      float position,
      Anchor horizontal,
      float line,
      Anchor vertical,
      Cue.Alignment alignment) {
    assertThat(Script.ofText("{" + tags + "}a").cue())
        .extracting("position", "positionAnchor", "line", "lineAnchor", "textAlignment", "size")
        .containsExactly(position, horizontal, line, vertical, alignment, 0.7f);
  }

  @Test
  void anEventsMarginReplacesTheStylesUnlessItIsZero() {
    Cue cue =
        Script.read(Script.HEADER + Script.dialogue("", "a").replace("0,0,0", "0,100,250")).cue();
    assertThat(cue).extracting("position", "line").containsExactly(0.5f, 0.5f);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\\pos(250,100)\\pos(1,1)", "\\move(0,0,500,200)", "\\move(0,0,250,100,0,300)"})
  void positionedTextStandsWhereItIsHalfwayThrough(String tags) {
    assertThat(Script.ofText("{" + tags + "}a").cue())
        .extracting("position", "line", "size")
        .containsExactly(0.25f, 0.2f, null);
  }

  @Test
  void theFontSizeIsThatOfARowAndRunsAreSizedAgainstIt() {
    Script script = Script.ofText("a{\\fs100}b{\\fscy25}c{\\r\\fs+5}d");
    assertThat(script.cue().textSize).isEqualTo(0.0895f);
    assertThat(script.runs())
        .extracting("size")
        .containsExactly(
            null,
            new Length(2, Length.Unit.EM),
            new Length(0.5f, Length.Unit.EM),
            new Length(1.5f, Length.Unit.EM));
  }

  @Test
  void overridesLastUntilTheyAreUndone() {
    List<TextStyle> runs =
        Script.ofText("{\\b900\\i1\\u1\\s1\\fnImpact}a{\\b\\i0\\u\\s\\fn}b{\\b1}c{\\r}d").runs();
    assertThat(runs.get(0))
        .extracting("weight", "italic", "underline", "strikeThrough", "fontFamilies")
        .containsExactly(900, true, true, true, List.of("Impact"));
    assertThat(runs.get(1)).isEqualTo(runs.get(3)).isEqualTo(Script.ofText("a").runs().get(0));
    assertThat(runs.get(2).bold).isTrue();
  }

  @Test
  void colourAndAlphaAreSetApart() {
    Script script = Script.ofText("{\\alpha&H80&\\c&HFF&}a{\\1a}b{\\c&H40FF0000&}c{\\1a0\\cpink}d");
    assertThat(script.runs())
        .extracting("color")
        .containsExactly(0x7FFF0000, 0xFFFF0000, 0xBF0000FF, 0xFFFFFFFF);
    assertThat(script.warnings()).containsExactly("12: the colour of a tag cannot be read");
  }

  @Test
  void textThatATransformBringsInOrTakesAwayIsVisible() {
    assertThat(
            Script.ofText("{\\alphaFF\\t(0,200,\\alpha0)\\t(1800,2000,\\alphaFF)}a{\\t(\\c0)}b")
                .runs())
        .extracting("color")
        .containsExactly(0xFFFFFFFF, 0xFF7F7F7F);
  }

  @Test
  void outlineAndShadowScaleOnlyIfTheScriptSaysSo() {
    TextStyle run = Script.ofText("{\\shad10\\xshad-5}a").runs().get(0);
    assertThat(run.outline)
        .isEqualTo(new TextStyle.Outline(0xFF302010, ofHeight(0.01f), Length.ZERO));
    assertThat(run.shadows)
        .containsExactly(
            new TextStyle.Shadow(0x7F000000, ofHeight(-0.01f), ofHeight(0.02f), Length.ZERO));
    assertThat(Script.read(Script.HEADER.replace("yes", "no") + Script.dialogue("", "a")).runs())
        .extracting("outline.width")
        .containsExactly(new Length(5, Length.Unit.PIXELS));
  }

  @Test
  void anOpaqueBoxIsABackgroundInTheOutlinesColour() {
    assertThat(Script.ofText("{\\rSign}a").runs().get(0))
        .extracting("backgroundColor", "outline.width", "fontFamilies")
        .containsExactly(0xBF0000FF, Length.ZERO, List.of("Mincho"));
  }
}
