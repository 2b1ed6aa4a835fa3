package dev.kinora.paint.internal.font;

import dev.kinora.paint.internal.raster.Mask;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.util.List;

/**
 * Shaped text as outlines. The origin is at the left end of the baseline.
 *
 * @param shapes they may overlap, so each is filled by itself
 */
public record Glyphs(List<Shape> shapes, double advance) {
  /** How many characters on each side can decide a letter's joining form. */
  private static final int CONTEXT_LENGTH = 8;

  private static final double FALSE_ITALIC_SLANT = 0.2;
  private static final double FALSE_BOLD_EMS = 0.018;

  /**
   * Shapes part of a text that has one face and one direction. Bold and italics that the face lacks
   * are imitated.
   */
  public static Glyphs shape(
      String text,
      int start,
      int end,
      boolean rightToLeft,
      Face face,
      FontRequest request,
      double size) {
    int from = Math.max(0, start - CONTEXT_LENGTH);
    char[] context =
        text.substring(from, Math.min(text.length(), end + CONTEXT_LENGTH)).toCharArray();
    GlyphVector vector =
        face.font()
            .layoutGlyphVector(
                Face.CONTEXT,
                context,
                start - from,
                end - from,
                rightToLeft ? Font.LAYOUT_RIGHT_TO_LEFT : Font.LAYOUT_LEFT_TO_RIGHT);
    double scale = size / Face.EM;
    AffineTransform transform = AffineTransform.getScaleInstance(scale, scale);
    if (request.italic() && !face.italic()) {
      transform.shear(-FALSE_ITALIC_SLANT, 0);
    }
    Shape outline = transform.createTransformedShape(vector.getOutline());
    double advance = vector.getGlyphPosition(vector.getNumGlyphs()).getX() * scale;
    return request.weight() >= 600 && face.weight() < 600
        ? new Glyphs(
            List.of(outline, Mask.roundPen(FALSE_BOLD_EMS * size).createStrokedShape(outline)),
            advance)
        : new Glyphs(List.of(outline), advance);
  }

  /** Returns these outlines transformed, with another advance. */
  public Glyphs transformed(AffineTransform transform, double newAdvance) {
    return new Glyphs(shapes.stream().map(transform::createTransformedShape).toList(), newAdvance);
  }

  public Glyphs movedBy(double x, double y) {
    return transformed(AffineTransform.getTranslateInstance(x, y), advance);
  }
}
