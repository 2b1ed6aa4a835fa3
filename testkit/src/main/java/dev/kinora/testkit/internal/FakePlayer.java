package dev.kinora.testkit.internal;

import dev.kinora.ItemTimeline;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackState;
import dev.kinora.PlayerState;
import dev.kinora.SimpleBasePlayer;
import dev.kinora.VideoOutput;
import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import dev.kinora.time.VirtualClock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A player of one minute of nothing, whose time stands still. The test supplies the frames. */
public final class FakePlayer extends SimpleBasePlayer {
  private static final ItemTimeline MINUTE =
      new ItemTimeline.Builder().setSinglePeriod(60_000_000).setIsSeekable(true).build();

  public volatile @Nullable VideoOutput output;

  public FakePlayer() {
    super(new PlayerState.Builder().build(), Runnable::run, VirtualClock.manual());
    setMediaItem(MediaItem.fromUri("file:///minute"));
    prepare();
  }

  public void show(Cue... cues) {
    updateState(state -> state.buildUpon().setCurrentCues(new CueGroup(List.of(cues), 0)).build());
  }

  public void end() {
    seekTo(60_000);
    updateState(state -> state.buildUpon().setPlaybackState(PlaybackState.ENDED).build());
  }

  @Override
  protected void handleStart(PlayerState started, long positionUs) {
    updateState(
        state ->
            state
                .buildUpon()
                .setTimeline(state.timeline.withItemTimeline(0, MINUTE))
                .setPlaybackState(PlaybackState.READY)
                .build());
  }

  @Override
  protected void handleStop(PlayerState state) {}

  @Override
  protected void handleChange(PlayerState previous, PlayerState state) {}

  @Override
  protected void handleSetVideoOutput(@Nullable VideoOutput output) {
    this.output = output;
  }
}
