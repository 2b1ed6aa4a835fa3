package dev.kinora.text;

/**
 * What a format says that the plain fields of a {@link Cue} cannot, such as animation, drawings or
 * the layout of a region. A painter that knows the type draws from it. Any other ignores it, so the
 * plain fields must still give readable, well-placed text.
 *
 * <p>An implementation is immutable and equal by value, as the cue is.
 */
public interface Typesetting {
  /**
   * Returns whether the cue's look changes while it is shown, so each frame needs it drawn anew.
   */
  boolean isAnimated();

  /** Returns this for a cue that has been moved in time. Only what is animated has a time. */
  default Typesetting shiftedBy(long offsetUs) {
    return this;
  }
}
