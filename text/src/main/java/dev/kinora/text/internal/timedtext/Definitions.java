package dev.kinora.text.internal.timedtext;

import dev.kinora.text.Cue;
import dev.kinora.text.TextStyle;
import dev.kinora.text.internal.markup.CssColors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pens, window positions and window styles that paragraphs refer to by their ids. */
final class Definitions {
  private static final List<Cue.Anchor> ANCHORS =
      List.of(Cue.Anchor.START, Cue.Anchor.MIDDLE, Cue.Anchor.END);
  private static final List<Cue.Alignment> JUSTIFICATIONS =
      List.of(Cue.Alignment.LEFT, Cue.Alignment.RIGHT, Cue.Alignment.CENTER);

  private final Map<String, TextStyle> pens = new HashMap<>();

  /** The attributes of other elements, by name and id. */
  private final Map<String, Map<String, String>> windows = new HashMap<>();

  void define(String name, Map<String, String> attributes) {
    String id = attributes.get("id");
    if (id != null && name.equals("pen")) {
      pens.put(
          id,
          new TextStyle.Builder()
              .setBold(flag(attributes.get("b")))
              .setItalic(flag(attributes.get("i")))
              .setUnderline(flag(attributes.get("u")))
              .setColor(color(attributes.get("fc"), attributes.get("fo")))
              .setBackgroundColor(color(attributes.get("bc"), attributes.get("bo")))
              .build());
    } else if (id != null) {
      windows.put(name + " " + id, attributes);
    }
  }

  TextStyle pen(@Nullable String id, TextStyle inherited) {
    return id == null ? inherited : pens.getOrDefault(id, inherited);
  }

  /** Starts a cue at the place that a paragraph names, itself or through its window. */
  Cue.Builder placed(Map<String, String> paragraph) {
    Map<String, String> window = named("w", paragraph, Map.of());
    Map<String, String> position = named("wp", paragraph, window);
    Cue.Builder cue = new Cue.Builder();
    // The anchor point counts across a grid of three by three, from the top left.
    int point = number(position.get("ap"), 8);
    int across = number(position.get("ah"), 100);
    int down = number(position.get("av"), 100);
    if (across >= 0) {
      cue.setPosition(across / 100f).setPositionAnchor(point < 0 ? null : ANCHORS.get(point % 3));
    }
    if (down >= 0) {
      cue.setLine(down / 100f, Cue.LineType.FRACTION)
          .setLineAnchor(point < 0 ? null : ANCHORS.get(point / 3));
    }
    int justification = number(named("ws", paragraph, window).get("ju"), 2);
    return cue.setTextAlignment(justification < 0 ? null : JUSTIFICATIONS.get(justification));
  }

  private Map<String, String> named(
      String name, Map<String, String> paragraph, Map<String, String> window) {
    return windows.getOrDefault(
        name + " " + paragraph.getOrDefault(name, window.getOrDefault(name, "")), Map.of());
  }

  private static @Nullable Boolean flag(@Nullable String value) {
    return value == null ? null : value.equals("1");
  }

  private static @Nullable Integer color(@Nullable String rgb, @Nullable String opacity) {
    Integer color = rgb == null ? null : CssColors.parse(rgb);
    int alpha = number(opacity, 255);
    if (color == null || alpha < 0) {
      return color;
    }
    return alpha << 24 | (color & 0xFFFFFF);
  }

  /** Returns -1 for anything but a whole number up to a limit. */
  private static int number(@Nullable String text, int most) {
    int value = text != null && text.matches("\\d{1,3}") ? Integer.parseInt(text) : -1;
    return value <= most ? value : -1;
  }
}
