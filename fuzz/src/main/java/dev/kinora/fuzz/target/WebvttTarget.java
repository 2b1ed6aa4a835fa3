package dev.kinora.fuzz.target;

import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.Seeds;
import dev.kinora.fuzz.target.text.Audience;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.Subtitles;
import dev.kinora.text.internal.CueDecoders;
import java.util.List;

/** WebVTT files with their style sheets, read, converted and painted. */
public final class WebvttTarget implements FuzzTarget {
  private static final String STYLED =
      """
      WEBVTT
      X-TIMESTAMP-MAP=MPEGTS:900000,LOCAL:00:00:00.000

      STYLE
      ::cue { font: italic bold 120%/1 "A B", serif; background: #0008 } /* c */
      ::cue(v[voice^='A'] > b.x, #one, :lang(ja) rt, \\62 ) { color: rgb(1 2 3 / 50%) !important;
      text-shadow: 1px 1vh 2em red, 0 0; text-decoration: underline line-through; font-size: larger;
      ruby-position: under; text-combine-upright: all; font-weight: 600 }

      one
      00:01.000 --> 00:02.000 vertical:rl line:10%,end position:20%,line-left size:50% align:start
      <v Ann><b.x.bg_red>a&nbsp;&lrm;</b><lang ja><ruby>b<rt>c</ruby><00:01.500>d
      """;
  private static final String REGIONS =
      """
      WEBVTT

      REGION
      id:r width:40% lines:3 regionanchor:0%,100% viewportanchor:10%,90% scroll:up

      NOTE n

      00:00:01.000 --> 00:00:02.000 region:r
      <i>a</i>
      \u05D0\u05D1 <u>b

      00:01.000 --> 00:03.000 line:-2
      c
      """;

  @Override
  public void parse(byte[] input) throws SubtitleException {
    CueDecoders.timestampMapOffsetUs(input);
    Audience.of(Subtitles.read(input).cues).convert().paint();
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return refusal instanceof SubtitleException;
  }

  @Override
  public List<byte[]> seeds() {
    return Seeds.texts(STYLED, REGIONS);
  }

  @Override
  public List<String> dictionary() {
    return List.of(
        "\n\n00:01.000 --> 00:02.000 ",
        "\n\nSTYLE\n",
        "::cue(",
        ":root",
        "[lang|=",
        "*=",
        "~=",
        "font-size:",
        "font-family:",
        "font-style:",
        "text-shadow:",
        "999999em",
        "999999999",
        "0%",
        "100%",
        "vw",
        "pt",
        "vertical:lr",
        "line:",
        "size:",
        "position:",
        ",center",
        "align:end",
        "<c.",
        "<ruby>",
        "<rt>",
        "</rt>",
        "</ruby>",
        "&#x",
        "\\");
  }

  @Override
  public int maxInputBytes() {
    return 4 << 10;
  }
}
