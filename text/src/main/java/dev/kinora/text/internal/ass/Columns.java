package dev.kinora.text.internal.ass;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Format line: which field of the lines under it is which. */
final class Columns {
  static final String ASS_STYLE =
      "Name, Fontname, Fontsize, PrimaryColour, SecondaryColour, OutlineColour, BackColour, Bold,"
          + " Italic, Underline, StrikeOut, ScaleX, ScaleY, Spacing, Angle, BorderStyle, Outline,"
          + " Shadow, Alignment, MarginL, MarginR, MarginV, Encoding";
  static final String SSA_STYLE =
      "Name, Fontname, Fontsize, PrimaryColour, SecondaryColour, TertiaryColour, BackColour, Bold,"
          + " Italic, BorderStyle, Outline, Shadow, Alignment, MarginL, MarginR, MarginV,"
          + " AlphaLevel, Encoding";
  static final String ASS_EVENT =
      "Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text";
  static final String SSA_EVENT =
      "Marked, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text";

  private final Map<String, Integer> indexes = new HashMap<>();
  private final int count;

  Columns(String format) {
    String[] names = format.toLowerCase(Locale.ROOT).split(",", -1);
    int named = 0;
    for (int i = 0; i < names.length; i++) {
      String name = names[i].trim().replace("color", "colour");
      indexes.putIfAbsent(name.equals("actor") ? "name" : name, i);
      named = name.isEmpty() ? named : i + 1;
    }
    count = Math.max(1, named);
  }

  boolean matches(String format) {
    return indexes.equals(new Columns(format).indexes);
  }

  /** Splits a line. A Text field in the last place takes the rest of it, commas included. */
  Row split(String line) {
    boolean endsInText = indexes.getOrDefault("text", -1) == count - 1;
    return new Row(line.split(",", endsInText ? count : count + 1));
  }

  /** The fields of one line, by their names in lower case. */
  final class Row {
    private final String[] fields;

    private Row(String[] fields) {
      this.fields = fields;
    }

    boolean has(String column) {
      return indexes.getOrDefault(column, fields.length) < fields.length;
    }

    /** Returns a field without the spaces around it; empty if there is none. */
    String text(String column) {
      int index = indexes.getOrDefault(column, fields.length);
      return index < fields.length ? fields[index].trim() : "";
    }

    @Nullable Double decimal(String column) {
      return Numerals.decimalOrNull(text(column));
    }

    int integer(String column) {
      return Numerals.integer(text(column));
    }

    Margins margins() {
      return new Margins(integer("marginl"), integer("marginr"), integer("marginv"));
    }
  }
}
