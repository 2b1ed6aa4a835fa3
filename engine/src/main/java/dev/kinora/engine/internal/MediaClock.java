package dev.kinora.engine.internal;

import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/** The playback position: what is being heard while there is sound, and elapsed time otherwise. */
final class MediaClock {
  private final @Nullable SoundControls audio;
  private long positionUs;
  private long readAtUs;
  private long anchorUs;
  private long anchoredAtUs;
  private float speed = 1;
  private boolean running;

  MediaClock(@Nullable SoundControls audio) {
    this.audio = audio;
  }

  /** Reads the position at a time of the player's clock. It never falls, except by {@link #set}. */
  long read(long nowUs) {
    readAtUs = nowUs;
    long heardUs = audio == null ? Times.UNSET : audio.heardPositionUs();
    if (heardUs != Times.UNSET) {
      set(Math.max(positionUs, heardUs));
    } else if (running) {
      positionUs = anchorUs + Math.round((nowUs - anchoredAtUs) * (double) speed);
    }
    return positionUs;
  }

  /** Sets the position as of the last reading. */
  void set(long newPositionUs) {
    positionUs = newPositionUs;
    anchorUs = newPositionUs;
    anchoredAtUs = readAtUs;
  }

  /** Sets how the position moves on from the last reading. */
  void setPace(boolean isRunning, float newSpeed) {
    if (isRunning != running || newSpeed != speed) {
      set(positionUs);
      running = isRunning;
      speed = newSpeed;
    }
  }

  boolean isRunning() {
    return running;
  }

  /** Returns the earliest time of the player's clock at which a position may be reached. */
  long timeOf(long futurePositionUs) {
    float fastest = audio == null ? speed : Math.max(speed, audio.heardSpeed());
    return readAtUs + (long) Math.ceil((futurePositionUs - positionUs) / (double) fastest);
  }
}
