package dev.kinora.text.internal.ass;

import org.jspecify.annotations.Nullable;

/** Reads and writes the Effect field, whose parameters lie between semicolons. */
final class EffectSyntax {
  private static final int MOST_FIELDS = 5;

  private EffectSyntax() {}

  static @Nullable Effect parse(String text) {
    if (text.isEmpty()) {
      return null;
    }
    String[] fields = text.split(";", MOST_FIELDS);
    int[] values = new int[MOST_FIELDS];
    for (int i = 1; i < fields.length; i++) {
      values[i] = Numerals.integer(fields[i]);
    }
    if (fields[0].equals("Banner") && fields.length >= 2) {
      return new Effect.Banner(values[1], values[2] != 0, values[3]);
    }
    boolean up = fields[0].equals("Scroll up");
    if ((up || fields[0].equals("Scroll down")) && fields.length >= 4) {
      return new Effect.Scroll(
          up, Math.min(values[1], values[2]), Math.max(values[1], values[2]), values[3], values[4]);
    }
    return new Effect.Other(text);
  }

  static String format(@Nullable Effect effect) {
    if (effect instanceof Effect.Banner banner) {
      return "Banner;"
          + banner.delayMs()
          + (banner.leftToRight() ? ";1;" : ";0;")
          + banner.fadeWidth();
    } else if (effect instanceof Effect.Scroll scroll) {
      return (scroll.up() ? "Scroll up;" : "Scroll down;")
          + Numerals.join(
              ";", scroll.top(), scroll.bottom(), scroll.delayMs(), scroll.fadeHeight());
    }
    return effect instanceof Effect.Other other ? other.text() : "";
  }
}
