package dev.kinora.internal;

/** Argument checks. */
public final class Checks {
  private Checks() {}

  /** Throws {@link IllegalArgumentException} with the rule and the value unless the rule holds. */
  public static void checkArgument(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }
}
