package dev.kinora.fuzz.target;

import dev.kinora.fuzz.FuzzTarget;
import dev.kinora.fuzz.Seeds;
import dev.kinora.fuzz.target.text.Audience;
import dev.kinora.text.SubtitleException;
import dev.kinora.text.Subtitles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** SSA and ASS scripts, read, converted and painted. */
public final class AssTarget implements FuzzTarget {
  private static final String SSA =
      """
      [Script Info]
      ScriptType: v4.00
      PlayResY: 90
      LayoutResX: 64
      LayoutResY: 48
      [V4 Styles]
      Style: *Default,@Arial,20,255,65535,0,-2147483640,-1,0,3,1,2,6,1,1,1,16,-1
      [Fonts]
      fontname: a.ttf
      !!%!!!!*!)!!!Q!1
      [Events]
      Format: Marked, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
      Dialogue: Marked=0,0:00:00.00,0:00:01:00,Default,A,0,0,0,Scroll up;1;80;5;2,{\\fs+9\\kf9}a\\n{\\p2}m 0 0 s 9 0 9 9 0 9 c
      """;

  @Override
  public void parse(byte[] input) throws SubtitleException {
    Audience.of(Subtitles.read(input).cues).convert().paint();
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return refusal instanceof SubtitleException;
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>(Seeds.texts(SSA));
    seeds.addAll(Seeds.fixtures("typesetting/*.ass"));
    return seeds;
  }

  @Override
  public List<String> dictionary() {
    return List.of(
        ("\\fs \\fs+ \\fscx \\fscy \\fsp \\bord \\xbord \\ybord \\shad \\xshad \\yshad \\be \\blur \\frx \\fry \\frz"
                + " \\fax \\fay \\pbo \\p1 \\p31 \\t( \\t(-9, \\move( \\pos( \\org( \\fad( \\fade( \\clip( \\iclip( \\kf \\ko"
                + " \\kt \\an \\q \\r \\fe-1 \\fn@ \\alpha \\b1 \\u1 \\N { } 1e9 -1e9 1e-9 1e-300 99999 89.99 Banner; PlayResX:"
                + " PlayResY: LayoutResX: LayoutResY:")
            .split(" ", -1));
  }

  @Override
  public int maxInputBytes() {
    return 2 << 10;
  }
}
