package dev.kinora;

import static dev.kinora.internal.Checks.checkArgument;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The device that plays the sound, and the range of its volume. */
public final class DeviceInfo {
  /** A local device whose volume cannot be controlled. */
  public static final DeviceInfo UNKNOWN = new DeviceInfo(PlaybackType.LOCAL, 0, 0);

  /** Where the sound comes out. */
  public enum PlaybackType {
    /** On this machine. */
    LOCAL,
    /** On another, which the player controls. */
    REMOTE
  }

  /** Where the device is. */
  public final PlaybackType playbackType;

  /** The least {@link Player#getDeviceVolume}. */
  public final int minVolume;

  /** The greatest; 0 if the volume cannot be controlled. */
  public final int maxVolume;

  /** Describes a device and the range of its volume. */
  public DeviceInfo(PlaybackType playbackType, int minVolume, int maxVolume) {
    checkArgument(maxVolume >= minVolume, "The maximum must not be below the minimum", maxVolume);
    this.playbackType = playbackType;
    this.minVolume = minVolume;
    this.maxVolume = maxVolume;
  }

  int step() {
    return Math.max(1, (maxVolume - minVolume) / 20);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeviceInfo that
        && playbackType == that.playbackType
        && minVolume == that.minVolume
        && maxVolume == that.maxVolume;
  }

  @Override
  public int hashCode() {
    return Objects.hash(playbackType, minVolume, maxVolume);
  }

  @Override
  public String toString() {
    return playbackType + " " + minVolume + ".." + maxVolume;
  }
}
