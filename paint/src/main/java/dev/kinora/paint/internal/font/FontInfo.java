package dev.kinora.paint.internal.font;

import java.util.Set;

/**
 * What a font's tables say of it and Java does not tell.
 *
 * @param families in lower case, in every language that the font has
 * @param ownNames the full and PostScript names, in lower case
 * @param postScript whether its outlines are CFF, and not TrueType
 */
public record FontInfo(
    Set<String> families,
    Set<String> ownNames,
    int weight,
    boolean italic,
    boolean postScript,
    Metrics metrics) {
  /**
   * Lengths in ems, as Windows takes them.
   *
   * @param descent above zero, as the ascent is
   * @param emBottom how far the box of an ideograph reaches below the baseline
   */
  public record Metrics(
      double ascent, double descent, double emBottom, Rule underline, Rule strikeOut) {}

  /** A line along text, with its middle so far below the baseline. */
  public record Rule(double middle, double thickness) {}
}
