package dev.kinora.text.internal.subrip;

import static dev.kinora.text.internal.markup.Findings.styleAt;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.kinora.text.Cue;
import dev.kinora.text.CueDecoder;
import dev.kinora.text.CueIndex;
import dev.kinora.text.Length;
import dev.kinora.text.StyledText;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.Subtitles;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.markup.AwkwardCues;
import dev.kinora.text.internal.markup.Findings;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubRipTest {
  private static final String FIRST = "00:00:01,000 --> 00:00:02,000\n";
  private static final String SECOND = "00:00:03,000 --> 00:00:04,000\n";
  private static final String CLEAN = "1\n" + FIRST + "Привет\n42\n\n2\n" + SECOND + "7\n";

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n", "\n\n", " \n"})
  void anyLineEndingReadsTheSame(String ending) throws SubtitleException {
    Findings found = read(CLEAN.replace("\n", ending));
    assertThat(found.summary()).containsExactly("1000-2000 Привет\n42", "3000-4000 7");
    assertThat(found.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1251", "KOI8-R"})
  @Tag("srt-encoding")
  void anyEncodingReadsTheSame(String charset) throws SubtitleException {
    Findings found = new Findings();
    SubRipReader.read(CLEAN.getBytes(Charset.forName(charset)), found.reading());
    assertThat(found.cues).isEqualTo(read(CLEAN).cues);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "00:00:01.500 --> 00:00:02.000 | 1500-2000",
        "00:01,46 --> 00:02,5 | 1460-2500",
        "0:0:1 --> 0:0:2 | 1000-2000",
        "00:00:01:250-->00:00:02:750 | 1250-2750",
        "00:00:01,000 -> 100:00:00,000 X1:1 X2:2 Y1:3 Y2:4 | 1000-360000000",
        "-00:00:01,000 --> 00:00:02,000 | 0-2000",
        "00:00:-1,-500 --> 00:00:02,000 | 0-2000"
      })
  @Tag("srt-timestamps")
  @Tag("srt-negative")
  void timesReadInEverySpelling(String timing, String times) throws SubtitleException {
    assertThat(SubRipReader.recognises("1\n" + timing)).isTrue();
    assertThat(read("1\n" + timing + "\na").summary()).containsExactly(times + " a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00:00:0x,000 --> 00:00:03,000",
        "soon --> later",
        "00:00:02,000 00:00:03,000",
        "00:00:03,000 --> 00:00:02,000",
        "-00:00:03,000 --> -00:00:02,000"
      })
  @Tag("srt-negative")
  void badCueIsSkippedWithItsLine(String timing) throws SubtitleException {
    Findings found = read("1\n" + FIRST + "a\n\n2\n" + timing + "\nbad\n\n3\n" + SECOND + "b");
    assertThat(found.summary()).containsExactly("1000-2000 a", "3000-4000 b");
    assertThat(found.warnings).singleElement().asString().startsWith("6: cue skipped");
  }

  @Test
  @Tag("srt-blank-lines")
  void timingLinesBoundCuesWhereBlankLinesAndNumbersAreMissing() throws SubtitleException {
    assertThat(read("1\n" + FIRST + "a\n2\n" + SECOND + "b --> c\n\n3\n").summary())
        .containsExactly("1000-2000 a", "3000-4000 b --> c");
    assertThat(read(FIRST + "a\n1984\n\n" + SECOND + "5").summary())
        .containsExactly("1000-2000 a\n1984", "3000-4000 5");
    assertThat(read("1\n" + FIRST + "\n2\n" + SECOND + "b").summary())
        .containsExactly("3000-4000 b");
  }

  @Test
  void otherTextIsRefused() {
    assertThat(SubRipReader.recognises("Dear reader --> hello")).isFalse();
    assertThat(SubRipReader.recognises("WEBVTT\n\n00:01.000 --> 00:02.000\na")).isFalse();
    assertThatThrownBy(() -> read("Dear reader")).hasMessage("no SubRip timing line");
  }

  @Test
  void tagsNeedNotNestOrClose() throws SubtitleException {
    Cue cue =
        cue(
            "<B>a<i>b</b>c</i><font color=red face='Noto Sans'>d<font color=\"00ff00\" size=5>e</font><s>f");
    assertThat(cue.text.runs)
        .map(StyledText.Run::style)
        .extracting(s -> s.bold, s -> s.italic, s -> s.color, s -> s.strikeThrough)
        .containsExactly(
            tuple(true, null, null, null),
            tuple(true, true, null, null),
            tuple(null, true, null, null),
            tuple(null, null, 0xFFFF0000, null),
            tuple(null, null, 0xFF00FF00, null),
            tuple(null, null, 0xFFFF0000, true));
    assertThat(styleAt(cue, 4).fontFamilies).containsExactly("Noto Sans");
    assertThat(styleAt(cue, 4).size).isEqualTo(new Length(1.5f, Length.Unit.EM));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a < b > c", "<John> {sighs} I <3 you", "R&D &copy", "<i", "{\\an8"})
  void bracketsThatAreNoMarkupAreDialogue(String text) throws SubtitleException {
    assertThat(cue(text)).isEqualTo(new Cue.Builder().setText(text).build());
  }

  @Test
  @Tag("srt-brace-tags")
  void braceCodesApplyAndAreNeverShown() throws SubtitleException {
    Cue cue = cue("{\\an9\\fad(1,2)}\n{\\i1\\c&HFF&\\t(\\b1)}a{\\r\\an1}b\\N{Y:u}c");
    assertThat(cue).hasToString("ab\nc");
    assertThat(cue.line).isZero();
    assertThat(cue.textAlignment).isEqualTo(Cue.Alignment.RIGHT);
    assertThat(styleAt(cue, 0))
        .isEqualTo(new TextStyle.Builder().setItalic(true).setColor(0xFFFF0000).build());
    assertThat(styleAt(cue, 1)).isEqualTo(TextStyle.UNSET);
    assertThat(styleAt(cue, 3).underline).isTrue();
    assertThat(cue("{\\a6}a")).isEqualTo(cue("{\\an8}a"));
    assertThat(cue("{\\pos(96,144)}a"))
        .extracting(c -> c.position, c -> c.line)
        .containsExactly(0.25f, 0.5f);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 5, 6, 7, 8, 9})
  void placesAndStylesAreWrittenAsTheyWereRead(int key) throws SubtitleException {
    String file =
        "1\n"
            + FIRST
            + "{\\an"
            + key
            + "}<font color=\"#ff0000\" size=\"24\">a <i>b</i></font>\n\n";
    assertThat(SubRipWriter.write(read(file).cues)).isEqualTo(file);
  }

  @Test
  void writingThenReadingKeepsTimesTextAndStyles() throws SubtitleException {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      List<TimedCue> cues = AwkwardCues.next(random);
      String file = SubRipWriter.write(cues);
      assertThat(read(file).cues).as(file).isEqualTo(cues);
    }
  }

  @Test
  void sampleWithNoDurationLastsUntilTheNext() {
    Findings found = new Findings();
    CueDecoder decoder = new SubRipSampleDecoder();
    decoder.decode(UTF_8.encode("<i>a</i>\r\nb\r\n\0"), 1000, 2000, found);
    decoder.decode(UTF_8.encode("c"), 5000, 0, found);
    decoder.decode(UTF_8.encode(""), 7000, 0, found);
    assertThat(found.summary()).first().isEqualTo("1-3 a\nb");
    assertThat(found.cues).map(TimedCue::endUs).containsExactly(3000L, TimedCue.OPEN);
    assertThat(found.clearsUs).containsExactly(7000L);
  }

  @Test
  void sampleEndsAtItsFirstNul() {
    Findings found = new Findings();
    new SubRipSampleDecoder().decode(UTF_8.encode("kept\0left over"), 1000, 2000, found);
    assertThat(found.summary()).containsExactly("1-3 kept");
  }

  private static Cue cue(String text) throws SubtitleException {
    return read(FIRST + text).cues.get(0).cue();
  }

  private static Findings read(String file) throws SubtitleException {
    Findings found = new Findings();
    SubRipReader.read(file.getBytes(UTF_8), found.reading());
    return found;
  }

  @Test
  @Tag("srt-blank-lines")
  void extraBlankLinesEndNoCue() throws SubtitleException {
    assertThat(read("\n\n1\n\n" + FIRST + "\na\n\nb\n\n\n\n2\n" + SECOND + "42\n\n\n").summary())
        .containsExactly("1000-2000 a\nb", "3000-4000 42");
  }

  @Test
  @Tag("srt-order")
  void cuesOutOfOrderAreSortedAndAllThatOverlapAreShown() throws SubtitleException {
    List<TimedCue> cues =
        Subtitles.read((SECOND + "b\n\n" + FIRST + "a\n\n0:0:1,5 --> 0:0:5\nc").getBytes(UTF_8))
            .cues;

    assertThat(cues).map(cue -> cue.cue().toString()).containsExactly("a", "c", "b");
    assertThat(CueIndex.of(cues).at(3_500_000)).map(Cue::toString).containsExactly("c", "b");
  }
}
