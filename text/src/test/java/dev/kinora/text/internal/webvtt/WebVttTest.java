package dev.kinora.text.internal.webvtt;

import static dev.kinora.text.internal.markup.Findings.styleAt;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kinora.text.Cue;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.markup.AwkwardCues;
import dev.kinora.text.internal.markup.Findings;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebVttTest {
  private static final String TIMING = "00:01.000 --> 00:02.000";
  private static final String REGION =
      "REGION\nid:r width:50% lines:5\nregionanchor:100%,0% viewportanchor:75%,20% scroll:up\n\n";

  @ParameterizedTest
  @ValueSource(strings = {"", "webvtt", "WEBVT", "WEBVTTfoo", "WEBVTT\f", "WEBVTT\u00A0"})
  void badSignatureIsRefused(String signature) {
    assertThatThrownBy(() -> read(signature + "\n\n" + TIMING + "\na"))
        .isInstanceOf(SubtitleException.class)
        .hasMessageContaining("signature");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n"})
  @Tag("vtt-cr")
  void anyLineEndingReadsTheSame(String ending) throws SubtitleException {
    String file = "\uFEFFWEBVTT title\nKind: captions\n\nNOTE x\n\nid\n" + TIMING + "\n日本\né\n";
    Findings found = read(file.replace("\n", ending));
    assertThat(found.summary()).containsExactly("1000-2000 日本\né");
    assertThat(found.warnings).isEmpty();
  }

  @Test
  @Tag("vtt-bad-block")
  void badBlocksAreSkippedWithTheirLines() throws SubtitleException {
    Findings found =
        read(
            """
            WEBVTT

            00:01.000 --> 00:02.000
            a

            stray

            00:60.000 --> 01:02.000
            bad
            00:03,000 --> 00:04,000
            bad
            00:04.000 --> 00:03.000
            bad
            00:05.000 --> 00:06.000
            b
            """);
    assertThat(found.summary()).containsExactly("1000-2000 a", "5000-6000 b");
    assertThat(found.warnings).map(w -> w.split(":", 2)[0]).containsExactly("6", "8", "10", "12");
  }

  @Test
  void fileWithCommasThroughoutIsRead() throws SubtitleException {
    assertThat(read("WEBVTT\n\n00:00:01,000 --> 00:00:02,000\na").summary())
        .containsExactly("1000-2000 a");
  }

  @ParameterizedTest
  @CsvSource({
    "a <b c, 'a '",
    "a > b, a > b",
    "<x>a</y></>b, ab",
    "<rt>a, a",
    "a</i, a",
    "a&rlm;b, a\u200Fb",
    "a&lrm;&nbsp;b, a\u200E\u00A0b"
  })
  @Tag("vtt-markup")
  void strayMarkupIsPassedOver(String payload, String text) throws SubtitleException {
    assertThat(cue("", "", payload)).hasToString(text);
  }

  @Test
  void deepNestingKeepsItsText() throws SubtitleException {
    assertThat(cue("", "", "<b>".repeat(20_000) + "a")).hasToString("a");
  }

  @ParameterizedTest
  @CsvSource({
    "'', a, , , ",
    "position:101% size:-1% align:up, a, , , ",
    "position:25%, a, 0.25, MIDDLE, 0.5",
    "'position:25%,line-right size:50%', a, 0.25, END, 0.25",
    "align:left size:40%, a, 0, START, 0.4",
    "align:start position:25%, a, 0.25, START, 0.75",
    "align:start position:25%, 1 שלום, 0.25, END, 0.25",
    "align:end, שלום, 0, START, 1"
  })
  void settingsGiveTheBox(
      String settings, String text, Float position, Cue.Anchor anchor, Float size)
      throws SubtitleException {
    assertThat(cue("", settings, text))
        .extracting(c -> c.position, c -> c.positionAnchor, c -> c.size)
        .containsExactly(position, anchor, size);
  }

  @ParameterizedTest
  @CsvSource({
    "line:-2, -2, NUMBER, START",
    "'line:10%,end', 0.1, FRACTION, END",
    "'line:1 line:2,top line:-5% line:1e2', 1, NUMBER, START"
  })
  void lastValidLineHolds(String settings, float line, Cue.LineType type, Cue.Anchor anchor)
      throws SubtitleException {
    assertThat(cue("", settings, "a"))
        .extracting(c -> c.line, c -> c.lineType, c -> c.lineAnchor)
        .containsExactly(line, type, anchor);
  }

  @Test
  @Tag("vtt-bad-block")
  void regionHoldsCuesThatHaveNoLineOfTheirOwn() throws SubtitleException {
    Cue cue = cue(REGION, "region:r align:left", "a");
    assertThat(((WebVttTypesetting) cue.typesetting).region())
        .isEqualTo(new Region("r", 0.5f, 5, 1, 0, 0.75f, 0.2f, true));
    assertThat(cue).extracting(c -> c.position, c -> c.size).containsExactly(0.25f, 0.5f);
    assertThat(cue.line).isCloseTo(0.5f, within(1e-6f));
    assertThat(cue(REGION, "region:r line:0", "a").typesetting).isNull();
  }

  @Test
  void spansGiveVoiceLanguageColourRubyAndTimes() throws SubtitleException {
    Cue cue =
        cue(
            "",
            "",
            "<v.red.bg_blue A &amp;  B><lang ja><ruby>漢<rt>かん</rt>字<rt>じ</ruby><00:01.500>!");
    assertThat(cue).hasToString("漢字!");
    assertThat(styleAt(cue, 2))
        .extracting(s -> s.voice, s -> s.language, s -> s.color, s -> s.backgroundColor)
        .containsExactly("A & B", "ja", 0xFFFF0000, 0xFF0000FF);
    assertThat(cue.text.rubies)
        .map(ruby -> ruby.start() + "-" + ruby.end() + ruby.annotation())
        .containsExactly("0-1かん", "1-2じ");
    assertThat(((WebVttTypesetting) cue.typesetting).timestamps())
        .containsExactly(new WebVttTypesetting.Timestamp(2, 500_000));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "::cue { color: lime }",
        "::cue(#\\31 d) { color: lime } ::cue { color: red }",
        "::cue(b.x) { color: lime } ::cue(.x) { color: red } ::cue(b) { color: red }",
        "::cue(.x) { color: red } ::cue(.y) { color: lime; color: nonsense }",
        "::cue(b) { color: lime ! important } ::cue(.x.y) { color: red }",
        "::cue(v[voice=\"A, B\"]) { color: lime } ::cue(v[voice=A]) { color: red }",
        "::cue(v b) { color: lime } ::cue(v > b.x) { color: red }",
        "::cue(u), ::cue(lang > b) { color: lime } ::cue(b:hover) { color: red }",
        "::cue(:lang(en)) { color: lime } ::cue(b:lang(e)) { color: red }",
        "@import 'a}'; /* } */ @media x { ::cue(b) { color: red } } ::cue(i, v) { COLOR: #0f0"
      })
  void cascadeChoosesTheRuleThatShouldWin(String css) throws SubtitleException {
    Cue cue = cue("STYLE\n" + css + "\n\n1d\n", "", "<v A, B><lang en-GB><b.x.y>a");
    assertThat(styleAt(cue, 0).color).isEqualTo(0xFF00FF00);
  }

  @Test
  void propertiesInheritAndSizesMultiply() throws SubtitleException {
    String css =
        """
        STYLE
        ::cue { font: italic bold 200%/1 'A B', serif; text-shadow: 1px 2px red }
        ::cue(c) { font-size: .75em; background: url(a) rgba(0, 0, 0, 0.5) }

        """;
    TextStyle style = styleAt(cue(css, "", "<c>a"), 0);
    assertThat(style)
        .extracting(s -> s.italic, s -> s.bold, s -> s.size, s -> s.backgroundColor)
        .containsExactly(true, true, new Length(1.5f, Length.Unit.EM), 0x80000000);
    assertThat(style.fontFamilies).containsExactly("A B", "serif");
    assertThat(style.shadows).map(TextStyle.Shadow::color).containsExactly(0xFFFF0000);
  }

  @ParameterizedTest
  @CsvSource({
    "'MPEGTS:900000,LOCAL:00:00:01.000', 9000000",
    "'LOCAL:00:00.000, MPEGTS:8589934591', 95443717677",
    "'MPEGTS:0,LOCAL:480000:00:00.000', -1728000000000000",
    "'MPEGTS:x,LOCAL:00:00.000', "
  })
  void timestampMapGivesItsOffset(String map, Long offsetUs) {
    byte[] segment = ("WEBVTT\nX-TIMESTAMP-MAP=" + map + "\n").getBytes(UTF_8);
    assertThat(WebVttReader.timestampMapOffsetUs(segment))
        .isEqualTo(offsetUs == null ? OptionalLong.empty() : OptionalLong.of(offsetUs));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vertical:rl line:-2 align:end",
        "line:25%,center position:25%,line-left size:50%",
        "region:r1 align:right"
      })
  void placesAndSpansSurviveWriting(String settings) throws SubtitleException {
    String header =
        REGION.replace("id:r", "id:r1")
            + "STYLE\n::cue(ruby) { ruby-position: under; font-size: 5vh; text-shadow: 0 1em }\n\n";
    Cue cue =
        cue(header, settings, "<v A>a<00:01.250><ruby>b<i>c</i><rt>d</rt></ruby></v><lang de>e");
    Cue back = read(WebVttWriter.write(List.of(new TimedCue(0, 1000, cue)))).cues.get(0).cue();
    assertThat(back.text).isEqualTo(cue.text);
    assertThat(back.typesetting).isEqualTo(cue.typesetting);
    assertThat(boxOf(back)).isEqualTo(boxOf(cue));
  }

  @Test
  void writingThenReadingKeepsTimesTextAndStyles() throws SubtitleException {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      List<TimedCue> cues = AwkwardCues.next(random);
      String file = WebVttWriter.write(cues);
      assertThat(read(file).cues).as(file).isEqualTo(cues);
    }
  }

  @Test
  void namesOfVoicesAndFontsCannotBecomeMarkup() throws SubtitleException {
    Random random = new Random(2);
    for (int i = 0; i < 300; i++) {
      List<String> fonts = List.of(AwkwardCues.text(random));
      TextStyle style =
          new TextStyle.Builder().setVoice(AwkwardCues.text(random)).setFontFamilies(fonts).build();
      Cue cue =
          new Cue.Builder().setText(new StyledText.Builder().append("a", style).build()).build();
      Findings found = read(WebVttWriter.write(List.of(new TimedCue(0, 1000, cue))));
      assertThat(found.summary()).containsExactly("0-1 a");
      assertThat(styleAt(found.cues.get(0).cue(), 0).fontFamilies).isEqualTo(fonts);
    }
  }

  private static List<Object> boxOf(Cue cue) {
    float start = cue.position - cue.size * CueSettings.shareBefore(cue.positionAnchor);
    return Arrays.asList(
        start, cue.size, cue.line, cue.lineAnchor, cue.verticalType, cue.textAlignment);
  }

  private static Cue cue(String before, String settings, String payload) throws SubtitleException {
    return read("WEBVTT\n\n" + before + TIMING + " " + settings + "\n" + payload).cues.get(0).cue();
  }

  private static Findings read(String file) throws SubtitleException {
    Findings found = new Findings();
    WebVttReader.read(file.getBytes(UTF_8), found.reading());
    return found;
  }
}
