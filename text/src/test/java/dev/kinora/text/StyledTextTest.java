package dev.kinora.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.text.StyledText.Ruby;
import dev.kinora.text.StyledText.Run;
import org.junit.jupiter.api.Test;

class StyledTextTest {
  private static final TextStyle BOLD = new TextStyle.Builder().setBold(true).build();
  private static final StyledText READING = StyledText.of("とうきょう");
  private static final StyledText TOKYO =
      new StyledText.Builder().append("は東").append("京へ", BOLD).addRuby(1, 3, READING, null).build();

  @Test
  void theCharactersAreThePlainTextWithoutRuby() {
    assertThat(TOKYO.toString()).isEqualTo("は東京へ");
    assertThat("は東京へ".contentEquals(TOKYO)).isTrue();
    assertThat(TOKYO.runs).containsExactly(new Run(0, 2, TextStyle.UNSET), new Run(2, 4, BOLD));
  }

  @Test
  void equalityDependsOnStyleButNotOnHowTheTextWasCut() {
    Object pieces = new StyledText.Builder().append("a", BOLD).append("").append("b", BOLD).build();
    assertThat(pieces)
        .isEqualTo(new StyledText.Builder().append("ab", BOLD).build())
        .isNotEqualTo(StyledText.of("ab"));
  }

  @Test
  void aPartKeepsItsStylesAndOnlyWholeRuby() {
    StyledText part = TOKYO.subSequence(1, 3);
    assertThat(part.runs).containsExactly(new Run(0, 1, TextStyle.UNSET), new Run(1, 2, BOLD));
    assertThat(part.rubies).containsExactly(new Ruby(0, 2, READING, null));
    assertThat(TOKYO.subSequence(2, 4).rubies).isEmpty();
    assertThat(TOKYO.subSequence(2, 2).runs).isEmpty();
  }

  @Test
  void appendedStyledTextBringsItsRuby() {
    assertThat(TOKYO.buildUpon().append(TOKYO).build().rubies)
        .containsExactly(new Ruby(1, 3, READING, null), new Ruby(5, 7, READING, null));
  }

  @Test
  void rubyNeedsABase() {
    assertThatThrownBy(() -> TOKYO.buildUpon().addRuby(3, 5, "x", null))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> TOKYO.buildUpon().addRuby(1, 1, "x", null))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
