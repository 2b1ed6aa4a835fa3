package dev.kinora.text;

/** Keeps out the floats that would spoil equality, layout or a written form. */
final class Numbers {
  private Numbers() {}

  /** Returns the value, with negative zero made zero. */
  static float finite(float value, String name) {
    if (!Float.isFinite(value)) {
      throw new IllegalArgumentException("The " + name + " must be finite: " + value);
    }
    return value == 0 ? 0 : value;
  }
}
