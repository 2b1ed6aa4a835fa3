package dev.kinora.text.internal.subrip;

import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.markup.OpenTags;
import dev.kinora.text.internal.markup.WrittenCue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Writes SubRip, keeping faces, fonts, colours and the nearest of nine places. Ruby is lost. */
public final class SubRipWriter {
  /**
   * SubRip has no escapes that players agree on. They all pass over an empty element, though, so
   * one goes inside whatever would else be read as markup, a timing or the end of the cue.
   */
  private static final String BREAK = "<b></b>";

  private static final String BREAK_IN_BOLD = "</b><b>";

  /** Matches at each place in a cue's text that needs a {@link #BREAK}. */
  private static final Pattern HAZARD =
      Pattern.compile(
          String.join(
              "|",
              "(?<=<)(?=[/\\p{Alpha}]|[^<>\\n]*+>)",
              "(?<=\\{)(?=\\\\|\\p{Alpha}:)",
              "(?<=\\\\)(?=[Nnh])",
              "(?<=&)(?=#?\\p{Alnum}++;)",
              "(?<=--)(?=>)",
              "(?<![^\\n])(?=[\\x00-\\x20\\uFEFF]|\\z|-?\\d++ ?:[^>\\n]*+>)",
              "(?<=[\\x00-\\x09\\x0B-\\x20])(?![^\\n])"));

  private SubRipWriter() {}

  public static String write(List<TimedCue> cues) {
    StringBuilder out = new StringBuilder();
    int number = 0;
    for (WrittenCue cue : WrittenCue.of(cues)) {
      out.append(++number).append('\n').append(cue.timing(',')).append('\n');
      Place keypad = Place.nearest(cue.cue(), cue.text());
      if (!keypad.equals(Place.DEFAULT)) {
        out.append("{\\an").append(keypad.key()).append('}');
      }
      writeText(cue.text(), out);
      out.append("\n\n");
    }
    return out.toString();
  }

  private static void writeText(StyledText text, StringBuilder out) {
    BitSet hazards = new BitSet();
    HAZARD.matcher(text).results().forEach(hazard -> hazards.set(hazard.start()));
    OpenTags tags = new OpenTags(out);
    for (StyledText.Run run : text.runs) {
      tags.change(tagsOf(run.style()));
      for (int i = run.start(); i < run.end(); i++) {
        if (hazards.get(i)) {
          out.append(Objects.equals(run.style().bold, true) ? BREAK_IN_BOLD : BREAK);
        }
        if (text.charAt(i) == '\r') {
          out.append("&#13;");
        } else {
          out.append(text.charAt(i));
        }
      }
    }
    tags.change(List.of());
    out.append(hazards.get(text.length()) ? BREAK : "");
  }

  private static List<OpenTags.Tag> tagsOf(TextStyle style) {
    List<OpenTags.Tag> tags = new ArrayList<>();
    String font = Font.attributesOf(style);
    if (!font.isEmpty()) {
      tags.add(new OpenTags.Tag("font", font));
    }
    tags.addAll(OpenTags.faceOf(style));
    if (Objects.equals(style.strikeThrough, true)) {
      tags.add(new OpenTags.Tag("s", ""));
    }
    return tags;
  }
}
