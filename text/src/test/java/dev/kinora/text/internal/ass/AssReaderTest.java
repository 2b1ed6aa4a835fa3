package dev.kinora.text.internal.ass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.FontFile;
import dev.kinora.text.internal.ass.AssScript.Resolution;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssReaderTest {
  private static Script withColor(String color) {
    return Script.read(
        "[V4+ Styles]\nFormat: Name, PrimaryColour\nStyle: Default,"
            + color
            + "\n[Events]\n"
            + Script.dialogue("Default", "a"));
  }

  private static AssScript withInfo(String info) {
    return Script.read("[Script Info]\n" + info + "\n[Events]\n" + Script.dialogue("", "a"))
        .event()
        .script();
  }

  @Test
  void aScriptIsKnownByItsContent() {
    assertThat(AssReader.recognises("\n; made by hand\n[script info]\n")).isTrue();
    assertThat(AssReader.recognises("[Events]\n" + Script.dialogue("", "a --> b"))).isTrue();
    assertThat(AssReader.recognises("1\n00:00:01,000 --> 00:00:02,000\n[Script Info]\n")).isFalse();
    assertThat(AssReader.recognises("Dialogue: a play in two acts")).isFalse();
    assertThatThrownBy(() -> Script.read("words")).hasRootCauseMessage("not an SSA or ASS script");
  }

  @ParameterizedTest
  @CsvSource({
    "&HFF, FFFF0000",
    "&H000000FF&, FFFF0000",
    "&h0000000000ff00, FF00FF00",
    "16711680, FF0000FF",
    "2164195328, 7F0000FF",
    "-2130771968, 7F0000FF",
    "&HFFFFFFFF, 00FFFFFF",
    "0, FF000000"
  })
  void everySpellingOfAColourIsRead(String written, String argb) {
    Script script = withColor(written);
    assertThat(script.runs().get(0).color).isEqualTo(Integer.parseUnsignedInt(argb, 16));
    assertThat(script.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"blue", "&H", "&HGG", "&H1FFFFFFFF", "4294967296", "1.5"})
  void anUnreadableColourIsUnsetWithAWarning(String written) {
    Script script = withColor(written);
    assertThat(script.runs()).containsExactly(TextStyle.UNSET);
    assertThat(script.warnings()).containsExactly("3: the style's primary colour cannot be read");
  }

  @Test
  void everyFieldOfAStyleIsKept() {
    assertThat(Script.read(Script.HEADER + Script.dialogue("Sign", "a")).event().style())
        .isEqualTo(
            new AssStyle(
                "Sign",
                "@Mincho",
                25.0,
                0xFFFFFF00,
                0xFFFF0000,
                0xBF0000FF,
                0xFF000000,
                true,
                true,
                true,
                true,
                90,
                200,
                1.5,
                -3,
                AssStyle.BorderStyle.OPAQUE_BOX,
                2.0,
                1.0,
                7,
                new Margins(10, 20, 30),
                128));
  }

  @Test
  void anSsaStyleIsPutInTheTermsOfAss() {
    AssEvent event =
        Script.read(
                """
                [V4 Styles]
                Style: *Default,Arial,20,255,65280,0,16711680,0,0,1,2,2,6,1,2,3,48,0
                [Events]
                Format: Marked, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
                Dialogue: Marked=1,0:00:01.00,0:00:02.00,Default,,0000,0000,0000,,a
                """)
            .event();
    assertThat(event.script().type()).isEqualTo(AssScript.Type.SSA);
    assertThat(event.layer()).isZero();
    assertThat(event.style())
        .extracting(
            AssStyle::alignment,
            AssStyle::primaryColor,
            AssStyle::outlineColor,
            AssStyle::backColor)
        .containsExactly(8, 0xCFFF0000, 0xCF0000FF, 0x7F0000FF);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Missing", "*Default", "default", ""})
  @Tag("ass-missing-style")
  void anUndefinedStyleIsTheDefault(String name) {
    assertThat(Script.read(Script.HEADER + Script.dialogue(name, "a")).cue())
        .isEqualTo(Script.ofText("a").cue());
  }

  @Test
  @Tag("ass-format")
  void fieldsFollowTheFormatLineAndSectionsComeInAnyOrder() {
    Script script =
        Script.read(
            """
            [Events]
            Format: End, Actor, Start, Style, Text

            Comment: 0:00:02.00,,0:00:01.00,Late,hidden

            Dialogue: 1:02:03.45,Narrator,0:00:01:50,Late,one, two
            [V4+ Styles]
            Format: Italic, Name
            Style: -1,Late
            """);
    assertThat(script.cues())
        .extracting(TimedCue::startUs, TimedCue::endUs)
        .containsExactly(tuple(1_500_000L, 3_723_450_000L));
    assertThat(script.texts()).containsExactly("one, two");
    assertThat(script.runs())
        .containsExactly(new TextStyle.Builder().setItalic(true).setVoice("Narrator").build());
  }

  @Test
  @Tag("ass-zero-duration")
  void badLinesAreSkippedWithAWarningAndInstantOnesWithout() {
    Script script =
        Script.read(
            """
            [Events]
            Dialogue: 0,0:00:01.00,0:00:01.00,,,0,0,0,,instant
            Dialogue: 0,0:00:02.00,0:00:01.00,,,0,0,0,,backwards
            Dialogue: 0,soon,0:00:01.00,,,0,0,0,,timeless
            Dialogue: 0,0:00:01.00,0:00:02.00,,short
            Dialogue: 0,0:00:01.00,0:00:02.00,,,0,0,0,,{only a note}
            Dialogue: 0,0:00:01.00,0:00:02.00,,,0,0,0,,good
            """);
    assertThat(script.texts()).containsExactly("good");
    assertThat(script.warnings())
        .containsExactly(
            "3: the dialogue ends before it starts",
            "4: the dialogue's times cannot be read",
            "5: the dialogue has too few fields");
  }

  @Test
  @Tag("ass-overlap")
  void overlappingLinesAreAllKeptAndStackByLayer() {
    Script script =
        Script.read(
            Script.HEADER
                + Script.dialogue("", "top").replace(": 0,", ": 3,")
                + Script.dialogue("", "under"));
    CueGroup group = new CueGroup(script.cues().stream().map(TimedCue::cue).toList(), 0);
    assertThat(group.cues).map(Cue::toString).containsExactly("under", "top");
  }

  @ParameterizedTest
  @CsvSource({
    "0,0,384,288",
    "-5,x,384,288",
    "640,0,640,480",
    "0,720,960,720",
    "1280,0,1280,1024",
    "0,1024,1280,1024",
    "1,0,1,1"
  })
  void aMissingResolutionIsCompleted(String x, String y, int width, int height) {
    assertThat(withInfo("PlayResX: " + x + "\nPlayResY: " + y).playRes())
        .isEqualTo(new Resolution(width, height));
  }

  @Test
  void theScriptsPropertiesAreKept() {
    assertThat(
            withInfo(
                "LayoutResX: 16\nLayoutResY: 9\nScaledBorderAndShadow: Yes\nWrapStyle: 1\nKerning: 1\n"
                    + "YCbCr Matrix: tv.709\nCollisions: Reverse\nLanguage: ja"))
        .isEqualTo(
            new AssScript(
                AssScript.Type.ASS,
                new Resolution(384, 288),
                new Resolution(16, 9),
                true,
                AssScript.WrapStyle.GREEDY,
                true,
                AssScript.Matrix.TV_709,
                true,
                "ja",
                List.of()));
  }

  @Test
  void bordersScaleUnaskedOnlyInScriptsMadeForLibass() {
    String keys = "ScriptType: v4.00+\nPlayResX: 384\nPlayResY: 288\n";
    String unusual = "[V4+ Styles]\nFormat: Name, Fontsize";
    assertThat(withInfo(keys).scaledBorderAndShadow()).isFalse();
    assertThat(withInfo("; Script generated by FFmpeg/Lavc58\n" + keys).scaledBorderAndShadow())
        .isTrue();
    assertThat(withInfo(unusual).scaledBorderAndShadow()).isTrue();
    assertThat(withInfo("ScaledBorderAndShadow: no\n" + unusual).scaledBorderAndShadow()).isFalse();
  }

  @Test
  void fontsAreDecodedThoughTheirLinesLookLikeHeadingsOrComments() {
    Script script =
        Script.read(
            Script.HEADER
                + Script.dialogue("", "a")
                + "[Fonts]\nfontname: a.ttf\n[!!]\n;!!!\n`Q\nfontname: bad.ttf\n!!!!\n!~\n"
                + "[Graphics]\nfilename: b.bmp\n!!!!\n");
    assertThat(script.event().script().fonts())
        .containsExactly(new FontFile("a.ttf", HexFormat.of().parseHex("e8003c680000ff")));
    assertThat(script.warnings()).containsExactly("20: an embedded font is damaged");
  }

  @Test
  void anotherEncodingAndLineEndingReadTheSame() {
    String text = Script.HEADER + Script.dialogue("Sign", "Café");
    assertThat(Script.read(text.replace('\n', '\r').getBytes(StandardCharsets.UTF_16)))
        .isEqualTo(Script.read(text));
  }

  @Test
  void aCueThatIsMovedTakesItsAnimationAlong() {
    Cue cue = Script.ofText("{\\fad(1,1)}a").cue();
    assertThat(cue.shiftedBy(500).typesetting)
        .isInstanceOfSatisfying(
            AssEvent.class, event -> assertThat(event.startUs()).isEqualTo(1_000_500));
    assertThat(cue.shiftedBy(500).shiftedBy(-500)).isEqualTo(cue).hasSameHashCodeAs(cue);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\\pos(1,2)\\blur2|false",
        "\\k5|true",
        "\\t(\\fs9)|true",
        "\\move(1,2,3,4)|true",
        "\\fade(0,0,0,1,2,3,4)|true"
      })
  void onlyTagsThatDependOnTimeAnimate(String tags, boolean animated) {
    assertThat(Script.ofText("{" + tags + "}a").event().isAnimated()).isEqualTo(animated);
  }

  @Test
  void effectsAreTyped() {
    assertThat(EffectSyntax.parse("Banner;5;1")).isEqualTo(new Effect.Banner(5, true, 0));
    assertThat(EffectSyntax.parse("Scroll down;90;10;3;8"))
        .isEqualTo(new Effect.Scroll(false, 10, 90, 3, 8));
    assertThat(EffectSyntax.parse("Scroll up;1")).isEqualTo(new Effect.Other("Scroll up;1"));
    String banner = Script.dialogue("", "a").replace(",,a", ",Banner;5,a");
    assertThat(Script.read(banner).event().isAnimated()).isTrue();
  }
}
