package dev.kinora.text.internal.markup;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes cues whose text is full of what SubRip and WebVTT take for markup or for a boundary. */
public final class AwkwardCues {
  private static final List<String> PIECES =
      List.of(
          "\n",
          "\n\n",
          "\r",
          " ",
          "\t",
          "<",
          ">",
          "</",
          "i",
          "b>",
          "<i>",
          "< b >",
          "<font color=red>",
          "<v A>",
          "<00:00:01.000>",
          "&",
          "amp;",
          "&lt;",
          "&not",
          "&#65;",
          "{",
          "}",
          "\\",
          "an8",
          "N",
          "{\\an8}",
          "{y:i}",
          "-",
          "--",
          "-->",
          "1",
          "2",
          "3",
          ":",
          "00:00:01,000 --> 00:00:02,000",
          "00:01.000 --> 00:02.000",
          "0:1 -> 0:2",
          "NOTE",
          "STYLE",
          "WEBVTT",
          "\uFEFF",
          "\u00A0",
          "\u2028",
          "word",
          "é",
          "שלום",
          "😀",
          "\"",
          "/*",
          ";");

  private AwkwardCues() {}

  /** Returns a few cues in order of their start, with styles that both formats hold. */
  public static List<TimedCue> next(Random random) {
    List<TimedCue> cues = new ArrayList<>();
    long startUs = 0;
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      StyledText.Builder text = new StyledText.Builder();
      for (int runs = 1 + random.nextInt(3); runs > 0; runs--) {
        text.append(text(random), style(random));
      }
      startUs += random.nextInt(400_000_000) * 1000L;
      long endUs = startUs + (1 + random.nextInt(400_000_000)) * 1000L;
      cues.add(new TimedCue(startUs, endUs, new Cue.Builder().setText(text.build()).build()));
    }
    return cues;
  }

  public static String text(Random random) {
    StringBuilder text = new StringBuilder();
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      text.append(PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }

  private static TextStyle style(Random random) {
    return new TextStyle.Builder()
        .setBold(sometimes(random, true))
        .setItalic(sometimes(random, true))
        .setUnderline(sometimes(random, true))
        .setStrikeThrough(sometimes(random, true))
        .setColor(sometimes(random, random.nextBoolean() ? 0xFFFF0000 : 0xFF123456))
        .setFontFamilies(sometimes(random, List.of("Noto Sans")))
        .build();
  }

  private static <T> T sometimes(Random random, T value) {
    return random.nextInt(6) == 0 ? value : null;
  }
}
