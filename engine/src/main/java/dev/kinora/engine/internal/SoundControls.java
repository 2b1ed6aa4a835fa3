package dev.kinora.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.kinora.PlaybackParameters;
import dev.kinora.analytics.DecoderCounters;
import dev.kinora.engine.render.DecoderAudioRenderer;
import dev.kinora.time.Times;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a player asks of a {@link DecoderAudioRenderer} beyond what it asks of any renderer. Only
 * the playback thread uses it, once that runs.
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

  /** Lets the renderer, which is exported, hand its controls to this package alone. */
  final class Access {
    private static volatile @Nullable Function<DecoderAudioRenderer, SoundControls> controls;

    private Access() {}

    /** Is called as the renderer's class is initialized, and so before any instance exists. */
    public static void grant(Function<DecoderAudioRenderer, SoundControls> getter) {
      controls = getter;
    }

    static SoundControls of(DecoderAudioRenderer renderer) {
      return requireNonNull(controls).apply(renderer);
    }
  }
}
