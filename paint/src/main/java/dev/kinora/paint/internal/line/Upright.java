package dev.kinora.paint.internal.line;

import dev.kinora.paint.internal.font.Glyphs;
import java.awt.geom.AffineTransform;
import java.lang.Character.UnicodeScript;
import java.util.EnumSet;
import java.util.Set;

/** Characters that stand upright in a column, after Unicode's annex 50. The rest lie sideways. */
final class Upright {
  private static final Set<UnicodeScript> SCRIPTS =
      EnumSet.of(
          UnicodeScript.HAN,
          UnicodeScript.HIRAGANA,
          UnicodeScript.KATAKANA,
          UnicodeScript.HANGUL,
          UnicodeScript.BOPOMOFO,
          UnicodeScript.YI);

  /** Brackets, dashes and the like, whose vertical form is the horizontal one turned. */
  private static final String TURNED = "〈〉《》「」『』【】〔〕〖〗〘〙〚〛〜〰゠ー（）－：；＜＝＞［］＿｛｜｝～｟｠￣";

  /** These move from the lower left of their square to the upper right. */
  private static final String STOPS = "、。，．";

  private static final String SMALL_KANA = "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ";

  private Upright() {}

  static boolean stands(int c) {
    boolean halfWidth = c >= 0xFF61 && c <= 0xFFDF;
    boolean wide =
        (c >= 0x3001 && c <= 0x33FF)
            || (c >= 0xFE10 && c <= 0xFE1F)
            || (c >= 0xFE30 && c <= 0xFE48)
            || (c >= 0xFF01 && c <= 0xFFE7);
    boolean symbol =
        (c >= 0x2460 && c <= 0x24FF)
            || (c >= 0x25A0 && c <= 0x2767)
            || (c >= 0x1F000 && c <= 0x1FAFF)
            || c == '※'
            || c == '‼'
            || (c >= '⁇' && c <= '⁉');
    return !halfWidth
        && TURNED.indexOf(c) < 0
        && (wide || symbol || SCRIPTS.contains(UnicodeScript.of(c)));
  }

  /**
   * Turns glyphs against the turn of their column, and fits them into one square. Java cannot ask a
   * font for its vertical forms, so those that only differ in place are made here.
   */
  static Glyphs turn(Glyphs glyphs, int first, double size) {
    double shift =
        STOPS.indexOf(first) >= 0 ? 0.58 * size : SMALL_KANA.indexOf(first) >= 0 ? 0.1 * size : 0;
    AffineTransform transform =
        AffineTransform.getTranslateInstance(size / 2, -Piece.CENTER * size);
    transform.quadrantRotate(-1);
    transform.scale(size / Math.max(size, glyphs.advance()), 1);
    transform.translate(shift - glyphs.advance() / 2, Piece.CENTER * size - shift);
    return glyphs.transformed(transform, size);
  }
}
