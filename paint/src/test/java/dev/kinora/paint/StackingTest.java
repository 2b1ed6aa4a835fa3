package dev.kinora.paint;

import static dev.kinora.paint.Shot.BLACK;
import static dev.kinora.paint.Shot.BLUE;
import static dev.kinora.paint.Shot.GREEN;
import static dev.kinora.paint.Shot.RED;
import static dev.kinora.paint.Studio.cue;
import static dev.kinora.paint.Studio.solid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Anchor;
import dev.kinora.text.Cue.LineType;
import java.awt.Rectangle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StackingTest {
  @RegisterExtension final Studio studio = new Studio();

  private final Cue.Builder red = cue("one\ntwo").setWindowColor(RED);
  private final Cue.Builder green =
      cue("a row that is far too long to fit into the picture").setWindowColor(GREEN);
  private final Cue.Builder blue = cue("three").setWindowColor(BLUE);

  @Test
  void cuesAreStackedUpwardsByTheirRenderedHeight() {
    Shot shot = studio.shoot(red, green, blue);
    assertThat(shot.ink(GREEN).getMaxY()).isEqualTo(shot.ink(RED).y);
    assertThat(shot.ink(BLUE).getMaxY()).isEqualTo(shot.ink(GREEN).y);
    assertThat(shot.ink(GREEN).height).isEqualTo(2 * shot.ink(BLUE).height);
    assertThat(shot.ink(RED).height).isEqualTo(2 * shot.ink(BLUE).height);
  }

  @Test
  void cuesAtTheTopAreStackedDownwards() {
    Shot shot = studio.shoot(red.setLine(0, LineType.NUMBER), blue.setLine(1, LineType.NUMBER));
    assertThat(shot.ink(BLUE).y).isEqualTo(11 + 2 * shot.ink(BLUE).height);
  }

  @Test
  void aCueThatStaysKeepsItsPlaceAndAGapIsFilled() {
    Rectangle place = studio.shoot(red, green).ink(GREEN);
    assertThat(studio.shoot(green).ink(GREEN)).isEqualTo(place);
    Shot shot = studio.shoot(blue, green);
    assertThat(shot.ink(GREEN)).isEqualTo(place);
    assertThat(shot.ink(BLUE).y).isGreaterThan(place.y + place.height);
    studio.shoot();
    assertThat(studio.shoot(green).ink(GREEN).y).isGreaterThan(place.y);
  }

  @Test
  void aNewcomerGivesWayEvenIfItIsFirstInTheList() {
    Rectangle place = studio.shoot(red).ink(RED);
    Shot shot = studio.shoot(blue, red);
    assertThat(shot.ink(RED)).isEqualTo(place);
    assertThat(shot.ink(BLUE).getMaxY()).isEqualTo(place.y);
  }

  @Test
  void equalCuesAreBothShown() {
    assertThat(studio.shoot(cue("HIH"), cue("HIH")).rows()).hasSize(2);
  }

  @Test
  void cuesSideBySideDoNotMove() {
    Shot shot = studio.shoot(red.setPosition(0.2f), blue.setPosition(0.8f));
    assertThat(shot.ink(RED).getMaxY()).isCloseTo(shot.ink(BLUE).getMaxY(), within(1.0));
  }

  @Test
  void dialogueKeepsClearOfASign() {
    Shot shot = studio.shoot(blue, red.setLine(0.9f, LineType.FRACTION).setLineAnchor(Anchor.END));
    assertThat(shot.ink(RED).getMaxY()).isEqualTo(243);
    assertThat(shot.ink(BLUE).getMaxY()).isEqualTo(shot.ink(RED).y);
  }

  @Test
  void dialogueIsStackedOverAnImageThatLeavesNoRoom() {
    Shot shot = studio.shoot(new Cue.Builder().setBitmap(solid(16, 9, BLACK)), red, blue);
    assertThat(shot.ink(BLUE).getMaxY()).isEqualTo(shot.ink(RED).y);
  }

  @Test
  void aCueWithNoRoomAheadGoesTheOtherWay() {
    Shot shot = studio.shoot(red.setLine(99, LineType.NUMBER), blue.setLine(99, LineType.NUMBER));
    assertThat(shot.ink(BLUE).getMaxY()).isEqualTo(shot.ink(RED).y);
  }

  @Test
  void theHigherZIndexIsOnTopAndAnUnsetOneIsZero() {
    Cue.Builder first = cue("H").setSize(0.5f).setLine(0.5f, LineType.FRACTION).setWindowColor(RED);
    Cue.Builder second =
        cue("I").setSize(0.5f).setLine(0.5f, LineType.FRACTION).setWindowColor(BLUE);
    assertThat(studio.shoot(first, second).has(RED)).isFalse();
    assertThat(studio.shoot(first.setZIndex(1), second).has(BLUE)).isFalse();
    assertThat(studio.shoot(second, first.setZIndex(-1)).has(RED)).isFalse();
  }

  @Test
  void theSameWordsOnTwoLevelsLieOnEachOther() {
    assertThat(studio.shoot(cue("HIH").setZIndex(0), cue("HIH").setZIndex(1)).rows()).hasSize(1);
  }
}
