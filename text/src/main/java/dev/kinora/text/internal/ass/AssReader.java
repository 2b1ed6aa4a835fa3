package dev.kinora.text.internal.ass;

import dev.kinora.text.SubtitleException;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Reading;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads SSA and ASS files. */
public final class AssReader {
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?im)^[ \\t]*+(?:\\[(?:Script Info|V4\\+{0,2} Styles\\+?)\\]"
              + "|Dialogue:[^,\\r\\n]*+, *+\\d++:\\d++:\\d++[.:]\\d++ *+,)");

  private AssReader() {}

  /** Returns whether a script's heading or event comes before any timing line of another format. */
  public static boolean recognises(String start) {
    Matcher signature = SIGNATURE.matcher(start);
    if (!signature.find()) {
      return false;
    }
    String before = start.substring(0, signature.start());
    return !before.contains("-->")
        && !before.stripLeading().startsWith("<")
        && !before.startsWith("WEBVTT");
  }

  public static void read(byte[] bytes, Reading reading) throws SubtitleException {
    String text = reading.decode(bytes);
    if (!SIGNATURE.matcher(text).find()) {
      throw new SubtitleException("not an SSA or ASS script");
    }
    SectionParser sections = new SectionParser(text, reading.allowance(), reading::warn);
    Header header = sections.header(List.of());
    int readOrder = 0;
    for (SectionParser.Dialogue dialogue : sections.dialogue()) {
      reading.allowance().admitCue(dialogue.fields().length());
      Columns.Row row = dialogue.columns().split(dialogue.fields());
      TimedCue cue = cue(header, row, readOrder, reason -> reading.warn(dialogue.line(), reason));
      if (cue != null) {
        reading.add(cue);
        readOrder++;
      }
    }
  }

  private static @Nullable TimedCue cue(
      Header header, Columns.Row row, int readOrder, Consumer<String> warnings) {
    Long startUs = TimeSyntax.parseUs(row.text("start"));
    Long endUs = TimeSyntax.parseUs(row.text("end"));
    if (!row.has("text")) {
      warnings.accept("the dialogue has too few fields");
    } else if (startUs == null || endUs == null) {
      warnings.accept("the dialogue's times cannot be read");
    } else if (endUs < startUs) {
      warnings.accept("the dialogue ends before it starts");
    } else if (endUs > startUs) {
      return header.cue(row, readOrder, startUs, endUs - startUs, warnings);
    }
    return null;
  }
}
