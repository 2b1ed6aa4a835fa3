package dev.kinora.text.internal.ass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.text.Cue;
import dev.kinora.text.Cue.Anchor;
import dev.kinora.text.CueImage;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AssWriterTest {
  private static final List<String> HOSTILE =
      List.of(
          "\\",
          "{",
          "}",
          "N",
          "n",
          "h",
          "\n",
          " ",
          "\t",
          ",",
          "\u00A0",
          "\u2060",
          "\u3000",
          "{\\p1}",
          "\n[Events]\n",
          "Dialogue: ",
          ";",
          "é",
          "😀",
          "שלום");
  private static final List<String> MARKUP =
      List.of(
          "{",
          "{",
          "}",
          "}",
          "\\",
          "(",
          ")",
          ",",
          " ",
          "1",
          "0",
          "-",
          ".5",
          "1e99",
          "&HFF",
          "a",
          "\\t(",
          "\\fs",
          "\\fscy",
          "\\fn",
          "\\rSign",
          "\\r",
          "\\c",
          "\\alpha",
          "\\p1",
          "\\p0",
          "m 0 0 ",
          "l ",
          "\\clip(",
          "\\pos(1,2)",
          "\\move(1,2,3,4,",
          "\\fad(",
          "\\k",
          "\\an",
          "\\b",
          "\\bord",
          "\\shad",
          "\\N",
          "\\n",
          "\\h");

  private static String pick(Random random, List<String> pieces, int most) {
    return random
        .ints(1 + random.nextInt(most), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(Collectors.joining());
  }

  private static Script rewritten(List<TimedCue> cues) {
    Script script = Script.read(AssWriter.write(cues));
    assertThat(script.warnings()).isEmpty();
    return script;
  }

  private static Script rewritten(Cue.Builder cue) {
    return rewritten(List.of(new TimedCue(0, 1_000_000, cue.build())));
  }

  private static String line(Cue.Builder cue) {
    String script = AssWriter.write(List.of(new TimedCue(0, 1_000_000, cue.build())));
    return script.substring(script.indexOf("Default,,")).trim();
  }

  private static Cue.Builder text(String text) {
    return new Cue.Builder().setText(text);
  }

  @Test
  void writingThenReadingKeepsTimesAndAnyText() {
    Random random = new Random(1);
    List<TimedCue> cues = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      StyledText.Builder text = new StyledText.Builder();
      for (int runs = 1 + random.nextInt(3); runs > 0; runs--) {
        text.append(
            pick(random, HOSTILE, 5),
            new TextStyle.Builder()
                .setItalic(random.nextBoolean())
                .setVoice(pick(random, HOSTILE, 2))
                .setFontFamilies(random.nextBoolean() ? null : List.of(pick(random, HOSTILE, 3)))
                .build());
      }
      long startUs = random.nextInt(9_000_000) * 10_000L;
      cues.add(
          new TimedCue(
              startUs,
              startUs + 10_000L * (1 + random.nextInt(999)),
              new Cue.Builder().setText(text.build()).build()));
    }
    Function<TimedCue, String> gist = cue -> cue.startUs() + " " + cue.endUs() + " " + cue.cue();
    assertThat(rewritten(cues).cues())
        .map(gist)
        .isEqualTo(
            cues.stream().sorted(Comparator.comparingLong(TimedCue::startUs)).map(gist).toList());
  }

  @Test
  void whateverMarkupWasReadIsWrittenWithoutLoss() {
    Random random = new Random(2);
    StringBuilder script = new StringBuilder(Script.HEADER);
    for (int i = 0; i < 3000; i++) {
      script.append(
          Script.dialogue(
              "Default", "{" + pick(random, MARKUP, 12) + "}" + pick(random, MARKUP, 6)));
    }
    List<TimedCue> cues = Script.read(script.toString()).cues();
    List<TimedCue> again = rewritten(cues).cues();
    assertThat(cues).hasSizeGreaterThan(2500).hasSameSizeAs(again);
    for (int i = 0; i < cues.size(); i++) {
      assertThat(again.get(i).cue().typesetting).isEqualTo(cues.get(i).cue().typesetting);
    }
  }

  @Test
  void propertiesFontsFieldsAndReadOrderSurvive() {
    List<TimedCue> cues =
        Script.read(
                "[Script Info]\nLayoutResX: 4\nLayoutResY: 3\nWrapStyle: 3\nKerning: yes\nLanguage: ja\n"
                    + "YCbCr Matrix: PC.240M\nCollisions: Reverse\n"
                    + Script.HEADER
                    + "Dialogue: 2,0:00:05.00,0:00:06.00,Sign,Narrator,1,2,3,Scroll up;1;2;3;4,a\n"
                    + "Dialogue: -1,0:00:01.00,0:00:02.00,Default,,0,0,0,Banner;1;1;2,b\n"
                    + "[Fonts]\nfontname: a.ttf\n"
                    + "4V25[`".repeat(41)
                    + "A\nfontname: b.ttf\n`Q\n")
            .cues();
    assertThat(rewritten(List.of(cues.get(1), cues.get(0))).cues()).isEqualTo(cues);
  }

  @Test
  void noFieldOfAStyleIsLeftEmpty() {
    Script script =
        Script.read("[V4 Styles]\nFormat: Name\nStyle: Bare\n" + Script.dialogue("Bare", "a"));
    assertThat(AssWriter.write(script.cues()))
        .contains(
            "Style: Bare,Arial,18,&H00FFFFFF,&H00000000,&H00000000,&H00000000,0,0,0,0,100,100,0,0,1,0,0,2,0,0,0,0\n");
  }

  @Test
  void aCueWhoseTextWasChangedIsWrittenAsItNowIs() {
    assertThat(rewritten(Script.ofText("old").cue().buildUpon().setText("new")).texts())
        .containsExactly("new");
  }

  @Test
  void cuesOfOtherOriginKeepTheirLookAndPlaceBesideAScriptsOwn() {
    TimedCue own = Script.ofText("own").cues().get(0);
    TimedCue other = Script.read(Script.dialogue("", "{\\pos(96,72)}other")).cues().get(0);
    List<TimedCue> cues = rewritten(List.of(own, other)).cues();
    assertThat(cues.get(0)).isEqualTo(own);
    assertThat(cues.get(1).cue()).extracting("position", "line").containsExactly(0.25f, 0.25f);
    assertThat(cues.get(1).cue().textSize).isLessThan(own.cue().textSize);
  }

  @Test
  void timesThatTheFormatCannotHoldAreBroughtIntoIt() {
    Cue cue = text("a").build();
    Cue image = new Cue.Builder().setBitmap(new CueImage(1, 1, new int[1])).build();
    List<TimedCue> cues =
        List.of(
            new TimedCue(-9, -1, cue),
            new TimedCue(-9, 15_000, cue),
            new TimedCue(10_000, 10_001, cue),
            new TimedCue(0, 10_000, image),
            new TimedCue(20_000, TimedCue.OPEN, cue));
    assertThat(rewritten(cues).cues())
        .extracting(TimedCue::startUs, TimedCue::endUs)
        .containsExactly(tuple(0L, 20_000L), tuple(10_000L, 20_000L), tuple(20_000L, 5_020_000L));
  }

  @Test
  void runStylesBecomeTags() {
    TextStyle loud =
        new TextStyle.Builder()
            .setBold(true)
            .setColor(0x80FF0000)
            .setSize(new Length(2, Length.Unit.EM))
            .build();
    StyledText text = new StyledText.Builder().append("a").append("b", loud).append("c").build();
    assertThat(line(new Cue.Builder().setText(text)))
        .isEqualTo("Default,,0,0,0,,a{\\b1\\fs120\\c&H0000FF&\\1a&H7F&}b{\\r}c");
  }

  @Test
  void aBackgroundBecomesAnOpaqueBox() {
    TextStyle boxed = new TextStyle.Builder().setBackgroundColor(0xC0000080).build();
    StyledText text = new StyledText.Builder().append("a").append("b", boxed).append("c").build();
    assertThat(rewritten(new Cue.Builder().setText(text)).runs())
        .extracting("backgroundColor")
        .containsExactly(null, 0xC0000080, null);
  }

  @Test
  void placementUsesMarginsWhereItCanAndAPositionOtherwise() {
    assertThat(line(text("a").setLine(1, Cue.LineType.NUMBER)))
        .isEqualTo("Default,,0,0,105,,{\\an8}a");
    assertThat(
            line(text("a").setPosition(0.25f).setSize(0.5f).setTextAlignment(Cue.Alignment.START)))
        .isEqualTo("Default,,480,480,0,,{\\an1}a");
    assertThat(
            line(
                text("a")
                    .setPosition(0.75f)
                    .setPositionAnchor(Anchor.END)
                    .setLine(0.25f, Cue.LineType.FRACTION)
                    .setLineAnchor(Anchor.MIDDLE)))
        .isEqualTo("Default,,0,0,0,,{\\an6\\pos(1440,270)}a");
    assertThat(line(text("שלום").setTextAlignment(Cue.Alignment.START))).contains("{\\an3}");
  }
}
