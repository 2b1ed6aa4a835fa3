package dev.kinora.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class TextStyleTest {
  private static final List<UnaryOperator<TextStyle.Builder>> EDITS =
      List.of(
          style -> style.setBold(false),
          style -> style.setWeight(300),
          style -> style.setItalic(false),
          style -> style.setUnderline(false),
          style -> style.setStrikeThrough(false),
          style -> style.setColor(0),
          style -> style.setBackgroundColor(0),
          style -> style.setFontFamilies(List.of("serif")),
          style -> style.setSize(Length.ZERO),
          style -> style.setOutline(new TextStyle.Outline(null, Length.ZERO, Length.ZERO)),
          style -> style.setShadows(List.of()),
          style -> style.setEmphasis(new TextStyle.Emphasis(null, null, null)),
          style -> style.setCombineUpright(false),
          style -> style.setBaseline(TextStyle.Baseline.NORMAL),
          style -> style.setFlashing(false),
          style -> style.setVoice(""),
          style -> style.setLanguage(""));

  @Test
  void everyFieldDiffersFromUnsetAndSurvivesBuildUpon() {
    List<TextStyle> styles = new ArrayList<>(List.of(TextStyle.UNSET));
    for (UnaryOperator<TextStyle.Builder> edit : EDITS) {
      TextStyle style = edit.apply(new TextStyle.Builder()).build();
      assertThat(style.buildUpon().build()).isEqualTo(style).hasSameHashCodeAs(style);
      styles.add(style);
    }
    assertThat(styles).doesNotHaveDuplicates();
  }

  @Test
  void boldFollowsTheWeight() {
    assertThat(TextStyle.UNSET.bold).isNull();
    assertThat(new TextStyle.Builder().setWeight(500).build().bold).isFalse();
    assertThat(new TextStyle.Builder().setWeight(600).build().bold).isTrue();
    assertThat(new TextStyle.Builder().setBold(true).build().weight).isEqualTo(700);
    assertThatThrownBy(() -> new TextStyle.Builder().setWeight(0))
        .hasMessage("A weight must be from 1 to 1000: 0");
  }
}
