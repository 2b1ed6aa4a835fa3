package dev.kinora.text;

/**
 * A cue and when it is shown: from its start up to, but not including, its end.
 *
 * @param endUs {@link #OPEN} if the source does not say
 */
public record TimedCue(long startUs, long endUs, Cue cue) {
  /** The end of a cue that stays until something takes it away. */
  public static final long OPEN = Long.MAX_VALUE;

  /** Returns this cue at a later or earlier time. */
  public TimedCue shiftedBy(long offsetUs) {
    return new TimedCue(
        startUs + offsetUs, endUs == OPEN ? OPEN : endUs + offsetUs, cue.shiftedBy(offsetUs));
  }
}
