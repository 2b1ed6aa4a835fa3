package dev.kinora.fuzz.target;

import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.Seeds;
import dev.kinora.fuzz.target.text.Audience;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.Subtitles;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** SubRip files, and the detection of formats and encodings. */
public final class SubripTarget implements FuzzTarget {
  private static final String MARKUP =
      """
      1
      00:00:01,000 --> 00:00:02,46 X1:1
      {\\an8\\pos(10,20.5)\\b1\\fs20\\fnSerif\\c&HFF&\\t(\\i1)}<i>a</i><br>&eacute;&#x41;\\N{\\r\\a6}b
      <font color="rgb(1,2,3)" face='A, B' size=+2><sub>c</sub></font>{y:i,b}{c:$FF0000}<00:01.000>

      2
      00:03.5 --> -00:00:04,000
      12

      3
      0:0:5 --> 0:0:6
      <font color=hsl(10,20%,30%) size=120%>d<s>
      """;

  @Override
  public void parse(byte[] input) throws SubtitleException {
    Audience.of(Subtitles.read(input).cues).convert();
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return refusal instanceof SubtitleException;
  }

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>(Seeds.texts(MARKUP, MARKUP.replace("\n", "\r\r\n")));
    for (String encoding :
        List.of(
            "UTF-16",
            "UTF-16LE",
            "UTF-32",
            "windows-1251",
            "windows-1250",
            "GB18030",
            "Shift_JIS")) {
      seeds.add("1\n0:0:1 --> 0:0:2\nПривет, šťastný 日本語です\n".getBytes(Charset.forName(encoding)));
    }
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of(
        " --> ",
        "00:00:01,000",
        "999999999:",
        "\n\n",
        "\r\n",
        "<font ",
        "</font>",
        "color=",
        "face=",
        "size=",
        "<b>",
        "</i>",
        "<sup>",
        "{\\",
        "\\an",
        "\\b",
        "\\fs",
        "\\fn",
        "\\pos(",
        "&#",
        "&amp;",
        "rgba(",
        "\u00EF\u00BB\u00BF",
        "\u00FF\u00FE");
  }

  @Override
  public int maxInputBytes() {
    return 4 << 10;
  }
}
