package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Speed and pitch, each a factor from {@value #MIN} to {@value #MAX} and independent of the other.
 */
public final class PlaybackParameters {
  /** The least speed or pitch. */
  public static final float MIN = 0.25f;

  /** The greatest speed or pitch. */
  public static final float MAX = 4;

  /** Normal speed and pitch. */
  public static final PlaybackParameters DEFAULT = new PlaybackParameters(1);

  /** How much media time passes in a unit of real time. */
  public final float speed;

  /** The factor on every frequency of the sound; 2 is an octave up. */
  public final float pitch;

  /** Creates parameters that keep the pitch. */
  public PlaybackParameters(float speed) {
    this(speed, 1);
  }

  /** Creates parameters. A positive factor outside the range becomes the nearest one inside it. */
  public PlaybackParameters(float speed, float pitch) {
    checkArgument(speed > 0, "The speed must be positive", speed);
    checkArgument(pitch > 0, "The pitch must be positive", pitch);
    this.speed = Math.max(MIN, Math.min(speed, MAX));
    this.pitch = Math.max(MIN, Math.min(pitch, MAX));
  }

  /** Returns parameters with another speed and this pitch. */
  public PlaybackParameters withSpeed(float speed) {
    return new PlaybackParameters(speed, pitch);
  }

  /** Returns parameters with another pitch and this speed. */
  public PlaybackParameters withPitch(float pitch) {
    return new PlaybackParameters(speed, pitch);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PlaybackParameters that && speed == that.speed && pitch == that.pitch;
  }

  @Override
  public int hashCode() {
    return Objects.hash(speed, pitch);
  }

  @Override
  public String toString() {
    return "speed " + speed + ", pitch " + pitch;
  }
}
