package dev.kinora.engine.audio;

/**
 * The volume of the output device, as opposed to that of one player. Muting leaves the volume as it
 * is, and setting the volume does not unmute.
 *
 * <p>Calls may block, and fail with an unchecked exception. A player makes one at a time, though
 * not all on the same thread.
 */
public interface DeviceVolumeControl {
  /** The loudest that the device can be. */
  int MAX_VOLUME = 100;

  /** Returns the present volume, whoever set it, from 0 to {@link #MAX_VOLUME}. */
  int volume();

  /** Sets the volume, from 0 to {@link #MAX_VOLUME}. The device may round it. */
  void setVolume(int volume);

  /** Returns whether the device is muted, by whomever. */
  boolean isMuted();

  /** Mutes or unmutes the device. */
  void setMuted(boolean muted);
}
