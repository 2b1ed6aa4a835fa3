package dev.kinora.text.internal.ttml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.AnnotationPosition;
import dev.kinora.text.Cue;
import dev.kinora.text.CueImage;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.SubtitleFormat;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TtmlWriterTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "é",
          "😀",
          " ",
          "  ",
          "\t",
          "\n",
          "\n\n",
          "\r",
          "<",
          "</p>",
          "<br/>",
          "&",
          "&nbsp;",
          "]]>",
          "<![CDATA[",
          "\"",
          "'",
          "<!--");

  private static Parsed rewritten(TimedCue... cues) throws IOException {
    return Parsed.of(TtmlWriter.write(List.of(cues)));
  }

  private static Parsed rewritten(Cue.Builder cue) throws IOException {
    return rewritten(new TimedCue(0, 1, cue.build()));
  }

  private static TimedCue timed(long startUs, long endUs, String text) {
    return new TimedCue(startUs, endUs, new Cue.Builder().setText(text).build());
  }

  @Test
  void writingThenReadingKeepsTimesAndText() throws IOException {
    Random random = new Random(5);
    List<TimedCue> cues = new ArrayList<>();
    long timeUs = 0;
    for (int i = 0; i < 500; i++) {
      StyledText.Builder text = new StyledText.Builder();
      for (int piece = random.nextInt(8); piece > 0; piece--) {
        TextStyle style =
            new TextStyle.Builder().setItalic(random.nextBoolean() ? true : null).build();
        text.append(PIECES.get(random.nextInt(PIECES.size())), style);
      }
      long startUs = timeUs + random.nextInt(2) * random.nextLong(10_000_000_000L);
      timeUs = startUs + 1 + random.nextInt(5_000_000);
      cues.add(
          new TimedCue(
              startUs, timeUs, new Cue.Builder().setText(text.append("#" + i).build()).build()));
    }
    Function<TimedCue, String> essence = cue -> cue.startUs() + " " + cue.endUs() + " " + cue.cue();

    Parsed parsed = Parsed.of(TtmlWriter.write(cues));

    assertThat(parsed.warnings()).isEmpty();
    assertThat(parsed.cues()).map(essence).isEqualTo(cues.stream().map(essence).toList());
  }

  @Test
  void takesNegativeTimesOverlapsOpenEndsAndControlCharacters() throws IOException {
    Parsed parsed =
        rewritten(
            timed(1000, TimedCue.OPEN, "b\0"),
            timed(-1000, 2000, "a"),
            timed(-2000, -1000, "gone"));

    assertThat(parsed.timeline()).containsExactly("0-1 a", "1-2 a\nb", "2- b");
  }

  @Test
  void keepsStylesAndRuby() throws IOException {
    Length small = new Length(0.01f, Length.Unit.VIEWPORT_HEIGHT);
    TextStyle style =
        new TextStyle.Builder()
            .setBold(true)
            .setUnderline(true)
            .setColor(0x80102030)
            .setBackgroundColor(0xFF000000)
            .setFontFamilies(List.of("A \"B\", <C>", "sans-serif"))
            .setSize(new Length(2, Length.Unit.EM))
            .setOutline(new TextStyle.Outline(0xFF0000FF, small, Length.ZERO))
            .setShadows(List.of(new TextStyle.Shadow(null, small, small, small)))
            .setEmphasis(new TextStyle.Emphasis("○", null, AnnotationPosition.AFTER))
            .setVoice("Narrator <1>")
            .setLanguage("ja")
            .build();
    StyledText text =
        new StyledText.Builder()
            .append("ab")
            .append("cd", style)
            .addRuby(0, 1, "one", null)
            .addRuby(1, 3, "over", AnnotationPosition.BEFORE)
            .addRuby(1, 3, "under", AnnotationPosition.AFTER)
            .build();

    assertThat(rewritten(new Cue.Builder().setText(text)).text()).isEqualTo(text);
  }

  @ParameterizedTest
  @EnumSource(Cue.VerticalType.class)
  void keepsPlacement(Cue.VerticalType vertical) throws IOException {
    Cue.Builder cue =
        new Cue.Builder()
            .setText("a")
            .setVerticalType(vertical)
            .setLine(0.25f, Cue.LineType.FRACTION)
            .setLineAnchor(Cue.Anchor.MIDDLE)
            .setPosition(0.125f)
            .setPositionAnchor(Cue.Anchor.START)
            .setSize(0.5f)
            .setTextAlignment(Cue.Alignment.END)
            .setMultiRowAlignment(Cue.Alignment.CENTER)
            .setTextSize(0.05f, Cue.TextSizeType.FRACTIONAL_IGNORE_PADDING)
            .setShearDegrees(45f)
            .setZIndex(3);

    assertThat(rewritten(cue).cue().buildUpon().setTypesetting(null).build())
        .isEqualTo(cue.build());
  }

  @Test
  void putsACueWithoutAPlaceAtTheBottomCentre() throws IOException {
    Cue cue = rewritten(new Cue.Builder().setText("a")).cue();

    assertThat(cue.line).isCloseTo(0.95f, within(1e-6f));
    assertThat(cue.lineAnchor).isEqualTo(Cue.Anchor.END);
    assertThat(cue.textAlignment).isEqualTo(Cue.Alignment.CENTER);
  }

  @Test
  void keepsImagesThatOverlap() throws IOException {
    Cue first = new Cue.Builder().setBitmap(new CueImage(1, 1, new int[] {1})).build();
    Cue second = new Cue.Builder().setBitmap(new CueImage(1, 1, new int[] {2})).build();

    assertThat(rewritten(new TimedCue(0, 2, first), new TimedCue(1, 3, second)).cues())
        .map(
            cue ->
                new TimedCue(
                    cue.startUs(), cue.endUs(), cue.cue().buildUpon().setTypesetting(null).build()))
        .containsExactly(new TimedCue(0, 2, first), new TimedCue(1, 3, second));
  }

  @Test
  void aPlaceThatOverflowsIsStillWritten() {
    Cue far =
        new Cue.Builder()
            .setText("a")
            .setPosition(-Float.MAX_VALUE)
            .setSize(Float.MAX_VALUE)
            .build();

    assertThat(Subtitles.write(List.of(new TimedCue(0, 1000, far)), SubtitleFormat.TTML))
        .contains(">a<");
  }
}
