package dev.kinora.paint.internal.font;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.GlyphVector;
import java.awt.font.LineMetrics;
import java.awt.font.TextAttribute;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A font with the facts from its tables, for typesetting glyph by glyph. Lengths are in ems. */
public final class Typeface {
  /** Java pads the glyphs of a ligature with codes from here on. */
  private static final int FIRST_INVISIBLE_GLYPH = 0xFFFE;

  private final FontInfo info;

  /** With and without kerning and ligatures. */
  private final Font[] variants = new Font[4];

  Typeface(Font font, FontInfo info) {
    this.info = info;
    for (int i = 0; i < variants.length; i++) {
      variants[i] =
          font.deriveFont(
              Map.of(
                  TextAttribute.SIZE,
                  Face.EM,
                  TextAttribute.KERNING,
                  i & 1,
                  TextAttribute.LIGATURES,
                  i >> 1));
    }
  }

  /** Makes do with what Java tells, for a font whose file is not known. */
  static Typeface of(Face face) {
    LineMetrics line = face.font().getLineMetrics("", Face.CONTEXT);
    double em = Face.EM;
    FontInfo.Metrics metrics =
        new FontInfo.Metrics(
            Math.max(1, line.getAscent()) / em,
            Math.max(0, line.getDescent()) / em,
            0.12,
            new FontInfo.Rule(line.getUnderlineOffset() / em, line.getUnderlineThickness() / em),
            new FontInfo.Rule(
                line.getStrikethroughOffset() / em, line.getStrikethroughThickness() / em));
    return new Typeface(
        face.font(),
        new FontInfo(Set.of(), Set.of(), face.weight(), face.italic(), false, metrics));
  }

  public FontInfo info() {
    return info;
  }

  public boolean has(int character) {
    return variants[0].canDisplay(character);
  }

  /** A glyph, and its place from the start of its cluster. */
  public record Glyph(int code, double x, double y) {}

  /** Glyphs that stay together, for the characters from an index on. */
  public record Cluster(int index, double advance, List<Glyph> glyphs) {}

  /** Returns the clusters of a text that has one direction, in the order of their characters. */
  public List<Cluster> shape(String text, boolean rightToLeft, boolean kerning, boolean ligatures) {
    GlyphVector vector =
        variants[(kerning ? 1 : 0) + (ligatures ? 2 : 0)].layoutGlyphVector(
            Face.CONTEXT,
            text.toCharArray(),
            0,
            text.length(),
            rightToLeft ? Font.LAYOUT_RIGHT_TO_LEFT : Font.LAYOUT_LEFT_TO_RIGHT);
    int count = vector.getNumGlyphs();
    int[] codes = vector.getGlyphCodes(0, count, null);
    int[] indices = vector.getGlyphCharIndices(0, count, null);
    float[] places = vector.getGlyphPositions(0, count + 1, null);
    BitSet bounds = Characters.clusterBounds(text);
    List<Cluster> clusters = new ArrayList<>();
    // From right to left, as a cluster ends where the base of its neighbour begins.
    double right = places[2 * count];
    for (int last = count - 1, first; last >= 0; last = first - 1) {
      first = last;
      if (codes[last] >= FIRST_INVISIBLE_GLYPH) {
        continue;
      }
      int index = bounds.previousSetBit(indices[last]);
      int base = last;
      while (first > 0 && bounds.previousSetBit(indices[first - 1]) == index) {
        first--;
        base = indices[first] <= indices[base] ? first : base;
      }
      double left = first == 0 ? 0 : places[2 * base];
      List<Glyph> glyphs = new ArrayList<>(last - first + 1);
      for (int i = first; i <= last; i++) {
        if (codes[i] < FIRST_INVISIBLE_GLYPH) {
          glyphs.add(
              new Glyph(codes[i], (places[2 * i] - left) / Face.EM, places[2 * i + 1] / Face.EM));
        }
      }
      clusters.add(new Cluster(index, (right - left) / Face.EM, glyphs));
      right = left;
    }
    clusters.sort(Comparator.comparingInt(Cluster::index));
    return clusters;
  }

  /** Returns a glyph's outline, with y growing downwards from the baseline. */
  public Shape outline(int code) {
    return AffineTransform.getScaleInstance(1 / Face.EM, 1 / Face.EM)
        .createTransformedShape(
            variants[0].createGlyphVector(Face.CONTEXT, new int[] {code}).getGlyphOutline(0));
  }
}
