package dev.kinora.paint.internal.font;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** One font of a family, at the size at which all text is shaped. */
public record Face(Font font, int weight, boolean italic) {
  /** Large enough that rounding to 64ths of a pixel is lost when outlines are scaled to size. */
  static final float EM = 1024;

  /** Unhinted, so that text has the same shape and breaks at any resolution. */
  static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  private static final Pattern ITALIC = Pattern.compile("italic|oblique");

  /** A name that contains another comes before it. */
  private static final List<Map.Entry<String, Integer>> WEIGHTS =
      List.of(
          Map.entry("thin", 100),
          Map.entry("extralight", 200),
          Map.entry("ultralight", 200),
          Map.entry("demilight", 350),
          Map.entry("semilight", 350),
          Map.entry("light", 300),
          Map.entry("medium", 500),
          Map.entry("semibold", 600),
          Map.entry("demibold", 600),
          Map.entry("extrabold", 800),
          Map.entry("ultrabold", 800),
          Map.entry("bold", 700),
          Map.entry("black", 900),
          Map.entry("heavy", 900));

  /** Reads the weight and slant from the font's name, since Java does not tell them. */
  static Face of(Font font) {
    String name = FontNames.key(font.getFontName(Locale.ROOT));
    int weight =
        WEIGHTS.stream()
            .filter(entry -> name.contains(entry.getKey()))
            .findFirst()
            .map(Map.Entry::getValue)
            .orElse(400);
    Font sized =
        font.deriveFont(
            Map.of(
                TextAttribute.SIZE,
                EM,
                TextAttribute.KERNING,
                TextAttribute.KERNING_ON,
                TextAttribute.LIGATURES,
                TextAttribute.LIGATURES_ON));
    return new Face(sized, weight, ITALIC.matcher(name).find());
  }

  /** Returns the face of a family that is nearest to a request; the slant counts most. */
  static Face nearest(List<Face> family, FontRequest request) {
    return Collections.min(
        family,
        Comparator.comparing((Face face) -> face.italic != request.italic())
            .thenComparingInt(face -> Math.abs(face.weight - request.weight())));
  }

  /**
   * Returns whether each character has a glyph. One that is only a colour bitmap does not count.
   */
  boolean covers(String cluster) {
    return cluster
        .codePoints()
        .allMatch(c -> Characters.isInvisible(c) || (font.canDisplay(c) && hasOutline(c)));
  }

  private boolean hasOutline(int c) {
    return Character.isSpaceChar(c)
        || !font.createGlyphVector(CONTEXT, Character.toChars(c))
            .getOutline()
            .getPathIterator(null)
            .isDone();
  }
}
