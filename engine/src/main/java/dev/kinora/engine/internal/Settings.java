package dev.kinora.engine.internal;

import dev.kinora.PlaybackPosition;
import dev.kinora.PlayerState;
import dev.kinora.PreloadItem;
import dev.kinora.ReplayGainMode;
import dev.kinora.VideoFrameMetadataListener;
import dev.kinora.VideoOutput;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The wishes that are no part of {@link PlayerState}. It is changed only through {@link #with}. */
final class Settings implements Cloneable {
  @Nullable VideoOutput videoOutput;
  @Nullable VideoFrameMetadataListener frameListener;
  boolean pauseAtEndOfItems;
  boolean skipFailingItems;
  long crossfadeUs;
  long subtitleDelayUs;
  ReplayGainMode replayGainMode = ReplayGainMode.OFF;
  float replayGainPreampDb;
  List<PreloadItem> preloadItems = List.of();
  long preloadBytes = 32 << 20;
  long preloadDurationUs = 3_000_000;

  /** Whether another player's sound asks this one to be quieter. */
  boolean ducked;

  /** The sum of all frame steps asked for since playback was last started. */
  long frameSteps;

  /** The ad that was last asked to be skipped. */
  PlaybackPosition.@Nullable InAd adToSkip;

  /** Returns a changed copy. */
  Settings with(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  boolean joinsItemsLike(Settings other) {
    return pauseAtEndOfItems == other.pauseAtEndOfItems && crossfadeUs == other.crossfadeUs;
  }
}
