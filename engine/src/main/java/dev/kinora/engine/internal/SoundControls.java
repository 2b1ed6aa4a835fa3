package dev.kinora.engine.internal;

import dev.kinora.PlaybackParameters;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.engine.render.DecoderAudioRenderer;
import dev.kinora.time.Times;
import java.util.function.Consumer;

/**
 * The {@link Controls} of a {@link DecoderAudioRenderer}. Only the playback thread uses them, once
 * that runs.
 */
public interface SoundControls {
  /** Sets the gain, from 0 to 1. */
  void setVolume(float gain);

  /** Sets the speed, the pitch and whether silence is skipped. */
  void setEffects(PlaybackParameters parameters, boolean skipSilence);

  /** Sets who is told, on any thread, that the sink has no device. */
  void setOutputLostListener(Consumer<String> listener);

  /** Returns, once, the silence that the heard position has passed over since the last call. */
  SkippedSilence takeSkippedSilence();

  /**
   * Returns the position being heard, or {@link Times#UNSET} if the sound does not keep time now.
   */
  long heardPositionUs();

  /** Returns the speed being heard, which follows a change only as the sink's buffer plays out. */
  float heardSpeed();

  /** Returns how much decoded sound the sink has played. */
  long playedUs();

  int underrunCount();

  DecoderCounters counters();
}
