package dev.kinora.app.internal.snapshot;

import static java.util.Objects.requireNonNull;

import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.VideoFrame;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.app.internal.cli.Inspection;
import dev.kinora.app.internal.cli.SubtitleOptions;
import dev.kinora.app.internal.cli.TimeText;
import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import dev.kinora.time.Times;
import dev.kinora.time.VirtualClock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frame that is due at a time, with a player on a virtual clock. It seeks where it can,
 * and otherwise plays up to the time.
 */
final class FrameFinder implements AutoCloseable {
  /** Virtual time, which passes at once if the player has nothing to do. */
  private static final Duration PATIENCE = Duration.ofDays(365);

  private final VirtualClock clock = VirtualClock.manual();
  private final MediaItem item;
  private final Abort abort;
  private final KinoraPlayer player;

  /** Frames in the order shown. The clock's threads and the caller take turns with it. */
  private final Deque<Shown> shown = new ConcurrentLinkedDeque<>();

  private @Nullable VideoFrame due;

  /** The changes of cues, since playing up to a frame can pass the one that is wanted. */
  private final Deque<CueGroup> cues = new ConcurrentLinkedDeque<>();

  FrameFinder(MediaItem item, SubtitleOptions subtitles, Abort abort) {
    this.item = item;
    this.abort = abort;
    player = Inspection.newPlayer(clock);
    player.setTrackSelectionParameters(
        player
            .getTrackSelectionParameters()
            .buildUpon()
            .setTrackTypeDisabled(TrackType.AUDIO, true)
            .build());
    subtitles.applyTo(player);
    player.addListener(
        new Player.Listener() {
          @Override
          public void onCues(CueGroup group) {
            cues.add(group);
          }
        });
    player.setVideoOutput((frame, positionUs) -> shown.add(new Shown(frame, positionUs)));
  }

  /**
   * Opens the item, and fails unless it has video that can be decoded.
   *
   * @param listener hears the warnings, unless opening fails and makes them needless
   */
  void open(Player.Listener listener) throws PlaybackException {
    List<PlaybackException> warnings = new CopyOnWriteArrayList<>();
    Player.Listener holder =
        new Player.Listener() {
          @Override
          public void onWarning(PlaybackException warning) {
            warnings.add(warning);
          }
        };
    player.addListener(holder);
    player.setMediaItem(item);
    player.prepare();
    runUntil(() -> !player.getCurrentTracks().isEmpty() || isSettled());
    Tracks tracks = player.getCurrentTracks();
    if (!tracks.isTypeSelected(TrackType.VIDEO)) {
      throw Failures.unsuitable(
          item,
          tracks.containsType(TrackType.VIDEO) ? "its video cannot be decoded" : "has no video");
    }
    player.removeListener(holder);
    warnings.forEach(listener::onWarning);
    player.addListener(listener);
  }

  /** Fails if the time is known to be past the end. */
  void checkWithin(long timeUs) throws PlaybackException {
    long durationUs = requireNonNull(player.getState().getCurrentWindow()).durationUs;
    if (durationUs != Times.UNSET && timeUs > durationUs) {
      throw Failures.unsuitable(
          item,
          TimeText.precise(Times.usToMs(timeUs + 999))
              + " is past the end at "
              + TimeText.precise(Times.usToMs(durationUs)));
    }
  }

  /** Returns the frame, which is valid until the next call. Times must not fall. */
  VideoFrame frameAt(long timeUs) throws PlaybackException {
    if (player.isCurrentMediaItemSeekable()) {
      discardFrames();
      player.seekTo(Duration.of(timeUs, ChronoUnit.MICROS));
      runUntil(this::isSettled);
      takeFramesUpTo(timeUs);
    } else {
      player.play();
      runUntil(() -> takeFramesUpTo(timeUs) || player.getPlaybackState() == PlaybackState.ENDED);
    }
    checkWithin(timeUs);
    if (due == null) {
      throw Failures.unsuitable(
          item, "has no picture at " + TimeText.precise(Times.usToMs(timeUs)));
    }
    return due;
  }

  /** Returns the cues for the time whose frame was found last. */
  List<Cue> cuesAt(long timeUs) {
    // Playback does not wait for subtitles, so they may still be loading.
    clock.advance(Duration.ZERO);
    if (player.isCurrentMediaItemSeekable()) {
      return player.getCurrentCues().cues;
    }
    return cues.stream()
        .filter(group -> group.presentationTimeUs <= timeUs)
        .reduce(CueGroup.EMPTY, (earlier, later) -> later)
        .cues;
  }

  @Override
  public void close() {
    player.release();
    discardFrames();
  }

  /**
   * Keeps the last frame that starts no later than the time, or else the first there is.
   *
   * @return whether a later frame has been shown, so that no better one can come
   */
  private boolean takeFramesUpTo(long timeUs) {
    while (!shown.isEmpty() && (due == null || shown.element().positionUs <= timeUs)) {
      setDue(shown.remove().frame);
    }
    return !shown.isEmpty();
  }

  private void discardFrames() {
    takeFramesUpTo(Long.MAX_VALUE);
    setDue(null);
  }

  private void setDue(@Nullable VideoFrame frame) {
    if (due != null) {
      due.release();
    }
    due = frame;
  }

  private boolean isSettled() {
    return player.getPlaybackState() != PlaybackState.BUFFERING;
  }

  private void runUntil(BooleanSupplier condition) throws PlaybackException {
    boolean met =
        clock.runUntil(
            () ->
                condition.getAsBoolean() || player.getPlayerError() != null || abort.isSignalled(),
            PATIENCE);
    abort.check();
    PlaybackException error = player.getPlayerError();
    if (error != null) {
      throw error;
    } else if (!met) {
      throw Failures.unsuitable(item, "no picture arrives");
    }
  }

  private record Shown(VideoFrame frame, long positionUs) {}
}
