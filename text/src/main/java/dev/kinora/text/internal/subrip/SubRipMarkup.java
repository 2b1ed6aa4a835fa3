package dev.kinora.text.internal.subrip;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.markup.CharacterReferences;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text of a cue: HTML's tags, which need not nest or be closed, and the brace codes that
 * came from SSA and MicroDVD. Brackets around anything else are dialogue.
 */
final class SubRipMarkup {
  private static final Pattern MARKUP =
      Pattern.compile(
          "<(?<close>(?:\\h*+/\\h*+)?)(?:(?<face>[bius]|em|strong|strike|del|su[bp]|br|p|ruby|r[tp])\\h*+/?"
              + "|(?<block>font|span|div|c(?=[.>])|v(?=[ .>])|lang)\\b(?<attributes>[^<>]*+)"
              + "|\\d++:[\\d:]++\\.\\d{3})>"
              + "|\\{(?<overrides>\\\\[^{}]*+)}"
              + "|\\{(?<code>[ycfsp]):(?<value>[^{}\\h][^{}]*+)}"
              + "|\\\\(?<escape>(?-i:[Nh]))",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern OVERRIDE =
      Pattern.compile(
          "\\\\(?:t\\([^()]*+\\)|(?<name>an|a|fs|[bius])(?<number>\\d{1,3})(?![\\d])"
              + "|1?c(?:&?H?(?<color>\\p{XDigit}{1,8})&?)?(?![a-z])|fn(?<face>[^\\\\]*+)|(?<reset>r)"
              + "|pos\\( ?(?<x>-?\\d{1,5}(?:\\.\\d++)?) ?, ?(?<y>-?\\d{1,5}(?:\\.\\d++)?) ?\\))");
  private static final Pattern MICRO_DVD_COLOR = Pattern.compile("\\$\\p{XDigit}{6}");

  private final StyledText.Builder text = new StyledText.Builder();
  private final Deque<Font> outerFonts = new ArrayDeque<>();
  private final TextStyle.Builder style = new TextStyle.Builder();
  private Font font = Font.UNSET;
  private @Nullable Place keypad;
  private float @Nullable [] point;

  /** Whether the row so far is brace codes alone, and so takes up no room. */
  private boolean onlyCodes;

  private SubRipMarkup() {}

  /** Returns the cue that some rows make, or null if they have no text. */
  static @Nullable Cue parse(List<String> rows) {
    SubRipMarkup markup = new SubRipMarkup();
    for (int i = 0; i < rows.size(); i++) {
      markup.readRow(rows.get(i));
      if (i + 1 < rows.size() && !markup.onlyCodes) {
        markup.append("\n");
      }
    }
    return markup.text.length() == 0 ? null : markup.build();
  }

  private Cue build() {
    Cue.Builder cue = new Cue.Builder().setText(text.build());
    if (point != null) {
      (keypad == null ? Place.DEFAULT : keypad).placeAt(cue, point[0], point[1]);
    } else if (keypad != null) {
      keypad.place(cue);
    }
    return cue.build();
  }

  private void readRow(String row) {
    onlyCodes = true;
    int done = 0;
    Matcher matcher = MARKUP.matcher(row);
    while (matcher.find()) {
      append(row.substring(done, matcher.start()));
      done = matcher.end();
      if (matcher.group("overrides") != null) {
        Matcher code = OVERRIDE.matcher(matcher.group("overrides"));
        while (code.find()) {
          override(code);
        }
      } else if (matcher.group("code") != null) {
        microDvd(matcher.group("code"), matcher.group("value"));
      } else if (matcher.group("escape") != null) {
        append(matcher.group("escape").equals("N") ? "\n" : "\u00A0");
      } else {
        tag(matcher);
      }
    }
    append(row.substring(done));
  }

  private void append(String characters) {
    if (!characters.isEmpty()) {
      onlyCodes = false;
      font.applyTo(style);
      text.append(CharacterReferences.decodeTerminated(characters), style.build());
    }
  }

  private void tag(Matcher tag) {
    onlyCodes = false;
    boolean opens = tag.group("close").isEmpty();
    if (tag.group("face") != null) {
      face(tag.group("face").toLowerCase(Locale.ROOT), opens ? true : null);
    } else if ("font".equalsIgnoreCase(tag.group("block"))) {
      if (opens) {
        outerFonts.push(font);
        font = font.with(tag.group("attributes"));
      } else {
        font = outerFonts.isEmpty() ? Font.UNSET : outerFonts.pop();
      }
    }
  }

  private void face(String name, @Nullable Boolean on) {
    switch (name) {
      case "b", "strong" -> style.setBold(on);
      case "i", "em" -> style.setItalic(on);
      case "u" -> style.setUnderline(on);
      case "s", "strike", "del" -> style.setStrikeThrough(on);
      case "sub" -> style.setBaseline(on == null ? null : TextStyle.Baseline.SUBSCRIPT);
      case "sup" -> style.setBaseline(on == null ? null : TextStyle.Baseline.SUPERSCRIPT);
      case "br" -> append("\n");
      default -> {}
    }
  }

  private void override(Matcher code) {
    if (code.group().startsWith("\\t")) {
      return;
    }
    if (code.group("name") != null) {
      numbered(code.group("name"), Integer.parseInt(code.group("number")));
    } else if (code.group("face") != null) {
      font = font.withFace(code.group("face"));
    } else if (code.group("reset") != null) {
      font = Font.UNSET;
      List.of("b", "i", "u", "s").forEach(name -> face(name, null));
    } else if (code.group("x") == null) {
      font = font.withColor(code.group("color") == null ? null : blueFirst(code.group("color")));
    } else if (point == null) {
      point =
          new float[] {
            Float.parseFloat(code.group("x")) / Font.SCRIPT_WIDTH,
            Float.parseFloat(code.group("y")) / Font.SCRIPT_HEIGHT
          };
    }
  }

  private void numbered(String name, int number) {
    switch (name) {
      case "an", "a" -> {
        // As in SSA, the first one holds.
        if (keypad == null && name.equals("a")) {
          keypad = Place.ofLegacy(number);
        } else if (keypad == null && number >= 1 && number <= 9) {
          keypad = new Place(number);
        }
      }
      case "fs" -> font = font.withSize(Font.scriptSize(number));
      case "b" -> style.setWeight(number == 0 ? null : (Integer) (number == 1 ? 700 : number));
      default -> face(name, number == 0 ? null : true);
    }
  }

  private void microDvd(String code, String value) {
    if (code.equalsIgnoreCase("y")) {
      for (String name : value.toLowerCase(Locale.ROOT).split(",", 4)) {
        face(name.strip(), true);
      }
    } else if (code.equalsIgnoreCase("c") && MICRO_DVD_COLOR.matcher(value).matches()) {
      font = font.withColor(blueFirst(value.substring(1)));
    }
  }

  private static Integer blueFirst(String hex) {
    return 0xFF000000 | Integer.reverseBytes(Integer.parseUnsignedInt(hex, 16)) >>> 8;
  }
}
