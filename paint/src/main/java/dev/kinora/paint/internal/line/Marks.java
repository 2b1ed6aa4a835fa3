package dev.kinora.paint.internal.line;

import dev.kinora.paint.internal.font.FontLibrary;
import dev.kinora.paint.internal.font.Glyphs;
import dev.kinora.paint.internal.raster.Mask;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Emphasis marks. The usual ones are drawn from geometry, so they need no East Asian font. */
final class Marks {
  private Marks() {}

  /** As in CSS, spaces and punctuation get no mark. */
  static boolean suit(int c) {
    return Character.isLetterOrDigit(c) || Character.getType(c) == Character.OTHER_SYMBOL;
  }

  /** Returns a mark; if that is null, a circle for rows or a sesame for columns. */
  static Glyphs glyphs(@Nullable String wanted, Look look, FontLibrary fonts, boolean vertical) {
    String usual = vertical ? "﹅" : "●";
    String mark =
        wanted == null || wanted.isEmpty() ? usual : Character.toString(wanted.codePointAt(0));
    Shape shape =
        switch (mark) {
          case "•" -> disc(0.16);
          case "◦" -> hollow(disc(0.16));
          case "●" -> disc(0.27);
          case "○" -> hollow(disc(0.27));
          case "﹅" -> sesame();
          case "﹆" -> hollow(sesame());
          default -> null;
        };
    double size = look.size();
    Glyphs glyphs =
        shape == null
            ? Glyphs.shape(
                mark, 0, mark.length(), false, fonts.faceFor(mark, look.font()), look.font(), size)
            : new Glyphs(List.of(shape), 1)
                .transformed(
                    new AffineTransform(size, 0, 0, size, size / 2, -Piece.CENTER * size), size);
    return vertical ? Upright.turn(glyphs, ' ', size) : glyphs;
  }

  private static Shape disc(double radius) {
    return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
  }

  private static Shape sesame() {
    Path2D seed = new Path2D.Double();
    seed.moveTo(-0.26, -0.3);
    seed.curveTo(0.1, -0.22, 0.42, 0.1, 0.22, 0.26);
    seed.curveTo(0, 0.42, -0.06, -0.02, -0.26, -0.3);
    seed.closePath();
    return seed;
  }

  private static Shape hollow(Shape shape) {
    // Java flattens a stroke's curves to a precision that suits pixels, and not ems.
    Shape large = AffineTransform.getScaleInstance(100, 100).createTransformedShape(shape);
    return AffineTransform.getScaleInstance(0.01, 0.01)
        .createTransformedShape(Mask.roundPen(4).createStrokedShape(large));
  }
}
