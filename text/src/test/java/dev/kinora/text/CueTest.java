package dev.kinora.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class CueTest {
  private record Movement(int speed) implements Typesetting {
    @Override
    public boolean isAnimated() {
      return speed != 0;
    }
  }

  private static final CueImage DOT = new CueImage(1, 1, new int[] {0xFF000000});

  /** Zero wherever it fits, since zero must differ from unset. */
  private static final List<UnaryOperator<Cue.Builder>> EDITS =
      List.of(
          cue -> cue.setText(""),
          cue -> cue.setBitmap(DOT),
          cue -> cue.setBitmapHeight(0f),
          cue -> cue.setTextAlignment(Cue.Alignment.START),
          cue -> cue.setMultiRowAlignment(Cue.Alignment.START),
          cue -> cue.setLine(0, Cue.LineType.NUMBER),
          cue -> cue.setLine(0, Cue.LineType.FRACTION),
          cue -> cue.setLine(-1, Cue.LineType.NUMBER),
          cue -> cue.setLineAnchor(Cue.Anchor.START),
          cue -> cue.setPosition(0f),
          cue -> cue.setPositionAnchor(Cue.Anchor.START),
          cue -> cue.setSize(0f),
          cue -> cue.setVerticalType(Cue.VerticalType.RIGHT_TO_LEFT),
          cue -> cue.setTextSize(0, Cue.TextSizeType.FRACTIONAL),
          cue -> cue.setTextSize(0, Cue.TextSizeType.ABSOLUTE),
          cue -> cue.setTextSize(9, Cue.TextSizeType.ABSOLUTE),
          cue -> cue.setWindowColor(0),
          cue -> cue.setShearDegrees(0f),
          cue -> cue.setZIndex(0),
          cue -> cue.setTypesetting(new Movement(1)));

  @Test
  void everyFieldCountsForEqualityAndSurvivesBuildUpon() {
    List<Cue> cues = new ArrayList<>(List.of(new Cue.Builder().build()));
    for (UnaryOperator<Cue.Builder> edit : EDITS) {
      Cue cue = edit.apply(new Cue.Builder()).build();
      assertThat(cue.buildUpon().build()).isEqualTo(cue).hasSameHashCodeAs(cue);
      cues.add(cue);
    }
    assertThat(cues).doesNotHaveDuplicates();
  }

  @Test
  void aNewCueHasNothingSet() {
    assertThat(new Cue.Builder().build()).hasAllNullFieldsOrPropertiesExcept("hash");
    assertThat(
            new Cue.Builder()
                .setLine(1, Cue.LineType.NUMBER)
                .clearLine()
                .setTextSize(1, Cue.TextSizeType.ABSOLUTE)
                .clearTextSize()
                .build())
        .hasAllNullFieldsOrPropertiesExcept("hash");
  }

  @Test
  void textAndImageReplaceEachOther() {
    assertThat(new Cue.Builder().setText("a").setBitmap(DOT).build().text).isNull();
    assertThat(new Cue.Builder().setBitmap(DOT).setText("a").build().bitmap).isNull();
    assertThat(new Cue.Builder().setBitmap(DOT).setText(null).build().bitmap).isEqualTo(DOT);
  }

  @Test
  void laterChangesToTheSourcesDoNotReachTheCue() {
    StringBuilder text = new StringBuilder("a");
    int[] pixels = {1, 2, 3, 4, 5, 6};
    Cue.Builder builder = new Cue.Builder().setText(text);
    CueImage image = new CueImage(3, 2, pixels);
    text.append("b");
    pixels[3] = 0;
    assertThat(builder.build()).hasToString("a");
    assertThat(image.getPixel(0, 1)).isEqualTo(4);
    assertThat(image.getPixels().isReadOnly()).isTrue();
  }

  @Test
  void imagesAreEqualByShapeAndPixels() {
    assertThat(new CueImage(2, 1, new int[] {1, 2}))
        .isEqualTo(new CueImage(2, 1, new int[] {1, 2}))
        .isNotEqualTo(new CueImage(1, 2, new int[] {1, 2}))
        .isNotEqualTo(new CueImage(2, 1, new int[] {1, 3}));
  }

  @Test
  void impossibleValuesAreRefusedByName() {
    assertThatThrownBy(() -> new Cue.Builder().setPosition(Float.NaN))
        .hasMessage("The position must be finite: NaN");
    assertThatThrownBy(() -> new CueImage(65_536, 65_536, new int[0]))
        .hasMessage("0 pixels do not make an image of 65536x65536");
  }

  @Test
  void negativeZeroIsZero() {
    assertThat(new Cue.Builder().setPosition(-0f).build())
        .isEqualTo(new Cue.Builder().setPosition(0f).build());
  }

  @Test
  void aGroupStacksByZIndexAndOtherwiseKeepsItsOrder() {
    Cue top = new Cue.Builder().setText("top").setZIndex(2).build();
    Cue zero = new Cue.Builder().setText("zero").setZIndex(0).build();
    Cue unset = new Cue.Builder().setText("unset").build();
    Cue bottom = new Cue.Builder().setText("bottom").setZIndex(-1).build();
    assertThat(new CueGroup(List.of(top, zero, unset, bottom), 0).cues)
        .containsExactly(bottom, zero, unset, top);
  }
}
