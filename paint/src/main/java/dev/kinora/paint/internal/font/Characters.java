package dev.kinora.paint.internal.font;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Facts about characters that fonts and layout both need. */
public final class Characters {
  private static final Pattern CLUSTER = Pattern.compile("\\X");

  private Characters() {}

  /** Returns the indices at which a grapheme cluster starts, and the length. */
  public static BitSet clusterBounds(String text) {
    BitSet bounds = new BitSet();
    bounds.set(0);
    for (Matcher cluster = CLUSTER.matcher(text); cluster.find(); ) {
      bounds.set(cluster.end());
    }
    return bounds;
  }

  /** Returns whether a character only steers shaping or direction, and so needs no glyph. */
  public static boolean isInvisible(int c) {
    return Character.getType(c) == Character.FORMAT
        || (c >= 0xFE00 && c <= 0xFE0F)
        || (c >= 0xE0100 && c <= 0xE01EF);
  }
}
