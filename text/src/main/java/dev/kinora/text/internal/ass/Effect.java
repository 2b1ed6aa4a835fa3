package dev.kinora.text.internal.ass;

/** The Effect field of an event. Lengths are in the script's pixels. */
public sealed interface Effect {
  /**
   * Moves the text across the picture in one row.
   *
   * @param delayMs the time for each pixel
   * @param fadeWidth over which the text fades at the sides
   */
  record Banner(int delayMs, boolean leftToRight, int fadeWidth) implements Effect {}

  /**
   * Moves the text through a band of the picture.
   *
   * @param delayMs the time for each pixel
   * @param fadeHeight over which the text fades at the band's edges
   */
  record Scroll(boolean up, int top, int bottom, int delayMs, int fadeHeight) implements Effect {}

  /** Text that changes nothing on the screen. Authors' tools keep their marks here. */
  record Other(String text) implements Effect {}
}
