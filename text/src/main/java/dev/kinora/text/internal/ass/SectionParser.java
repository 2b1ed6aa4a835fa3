package dev.kinora.text.internal.ass;

import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.FontFile;
import dev.kinora.text.internal.Footprint;
import dev.kinora.text.internal.markup.Lines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the lines of a script into its header and its dialogue. Sections may come in any order. */
final class SectionParser {
  /** What is kept of a line, besides its characters. */
  private static final int LINE_BYTES = 100;

  private static final int STYLE_BYTES = 500;
  private static final int FORMAT_BYTES_PER_CHARACTER = 48;

  /** A font is gathered in a buffer that doubles, and is then copied twice. */
  private static final int FONT_BYTES_PER_CHARACTER = 3;

  private final Allowance allowance;
  private final ScriptInfo info = new ScriptInfo();
  private final FontSection fonts = new FontSection();
  private final Map<String, AssStyle> styles = new HashMap<>();
  private final List<Dialogue> dialogue = new ArrayList<>();
  private Section section = Section.INFO;
  private AssScript.Type type = AssScript.Type.ASS;
  private @Nullable Columns styleColumns;
  private Columns eventColumns = new Columns(Columns.ASS_EVENT);
  private boolean unusualColumns;

  /** A Dialogue line that is yet to be read, as the styles and fonts may come after it. */
  record Dialogue(int line, Columns columns, String fields) {}

  private enum Section {
    INFO,
    STYLES,
    EVENTS,
    FONTS,
    OTHER
  }

  /** Warnings come with their line, counted from 1. */
  SectionParser(String text, Allowance allowance, BiConsumer<Integer, String> warnings) {
    this.allowance = allowance;
    Lines lines = new Lines(text, allowance);
    for (String raw = lines.next(); raw != null; raw = lines.next()) {
      int number = lines.number();
      // A byte-order mark begins a line where two files were joined.
      String line = raw.trim();
      line = line.startsWith("\uFEFF") ? line.substring(1) : line;
      if (!line.isEmpty() && !enterSection(line)) {
        read(line, number, reason -> warnings.accept(number, reason));
      }
    }
  }

  Header header(List<FontFile> attachedFonts) {
    List<FontFile> all = Stream.concat(fonts.finish().stream(), attachedFonts.stream()).toList();
    return new Header(info.toScript(type, unusualColumns, all), styles);
  }

  List<Dialogue> dialogue() {
    return dialogue;
  }

  private boolean enterSection(String line) {
    int end = line.startsWith("[") ? line.indexOf(']') : -1;
    if (end < 0) {
      return false;
    }
    String name = line.substring(1, end).toLowerCase(Locale.ROOT).replace(" ", "");
    switch (name) {
      case "scriptinfo" -> section = Section.INFO;
      case "events" -> section = Section.EVENTS;
      case "fonts" -> section = Section.FONTS;
      case "v4styles", "v4+styles", "v4styles+", "v4++styles" -> {
        section = Section.STYLES;
        type = name.contains("+") ? AssScript.Type.ASS : AssScript.Type.SSA;
        styleColumns = null;
      }
      default -> {
        // Brackets are among the characters that encode a font.
        if (section == Section.FONTS && !name.equals("graphics") && FontSection.isEncoded(line)) {
          return false;
        }
        section = Section.OTHER;
      }
    }
    return true;
  }

  private void read(String line, int number, Consumer<String> warnings) {
    if (section == Section.FONTS) {
      allowance.keep(
          (long) FONT_BYTES_PER_CHARACTER * line.length()
              + (FontSection.isName(line) ? LINE_BYTES : 0));
      fonts.read(line, warnings);
      return;
    } else if (line.startsWith(";")) {
      info.comment(line);
      return;
    }
    int colon = line.indexOf(':');
    String key = line.substring(0, Math.max(0, colon)).trim().toLowerCase(Locale.ROOT);
    String value = line.substring(colon + 1).trim();
    allowance.keep(key.isEmpty() ? 0 : LINE_BYTES + Footprint.of(line));
    if (key.equals("dialogue")) {
      dialogue.add(new Dialogue(number, eventColumns, value));
    } else if (key.equals("format")) {
      allowance.keep((long) FORMAT_BYTES_PER_CHARACTER * line.length());
      readFormat(new Columns(value));
    } else if (key.equals("style") && section == Section.STYLES) {
      if (styleColumns == null) {
        styleColumns = new Columns(usualStyleFormat());
      }
      allowance.keep(STYLE_BYTES);
      AssStyle style = StyleSyntax.parse(styleColumns.split(value), type, warnings);
      styles.put(style.name(), style);
    } else if (section == Section.INFO && !key.isEmpty()) {
      info.put(key, value);
      if (key.equals("scripttype")) {
        type = value.endsWith("4.00") ? AssScript.Type.SSA : AssScript.Type.ASS;
      }
    }
  }

  private void readFormat(Columns columns) {
    if (section == Section.STYLES) {
      styleColumns = columns;
      unusualColumns |= !columns.matches(usualStyleFormat());
    } else if (section == Section.EVENTS) {
      eventColumns = columns;
      unusualColumns |=
          !columns.matches(type == AssScript.Type.SSA ? Columns.SSA_EVENT : Columns.ASS_EVENT);
    }
  }

  private String usualStyleFormat() {
    return type == AssScript.Type.SSA ? Columns.SSA_STYLE : Columns.ASS_STYLE;
  }
}
