package dev.kinora.player.internal.frames;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.KinoraPlayer;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.TrackSelectionParameters;
import dev.kinora.TrackType;
import dev.kinora.Tracks;
import dev.kinora.VideoFrame;
import dev.kinora.data.Uris;
import dev.kinora.engine.DefaultLoadControl;
import dev.kinora.engine.source.MediaSource;
import dev.kinora.player.Kinora;
import dev.kinora.text.Cue;
import dev.kinora.text.CueGroup;
import dev.kinora.time.Times;
import dev.kinora.time.VirtualClock;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds frames with a player on a virtual clock, which runs only during a call. It seeks where it
 * can, and otherwise plays up to the time. One thread uses it at a time, but any may cancel it.
 */
public final class FrameSearch {
  /** Virtual time, which passes at once if the player has nothing to do. */
  private static final Duration PATIENCE = Duration.ofDays(365);

  private static final long READ_AHEAD_MS = 200;

  /** A frame, which is valid until the next search, and its position in the item. */
  public record Shown(VideoFrame frame, long positionUs) {}

  private final VirtualClock clock = VirtualClock.manual();
  private final MediaItem item;
  private final KinoraPlayer player;

  /** Frames in the order shown. The clock's threads and the caller take turns with it. */
  private final Deque<Shown> shown = new ConcurrentLinkedDeque<>();

  /** The changes of cues, since playing up to a frame can pass the one that is wanted. */
  private final Deque<CueGroup> cues = new ConcurrentLinkedDeque<>();

  private volatile Picking picking = Picking.NONE;
  private volatile boolean cancelled;
  private @Nullable Shown due;
  private long soughtUs = Times.UNSET;

  /** Creates a search with a builder that is its own to change. */
  public FrameSearch(
      MediaItem item,
      Kinora.Builder parts,
      MediaSource.Factory sources,
      Consumer<PlaybackException> warnings) {
    this.item = item;
    player =
        parts
            .setClock(clock)
            .setMediaSourceFactory(
                (part, context) -> new PickingSource(sources.create(part, context), () -> picking))
            .setLoadControl(
                new DefaultLoadControl.Builder().setBufferDurationsMs(READ_AHEAD_MS, 0, 0).build())
            .setListenerExecutor(Runnable::run)
            .build();
    player.addListener(
        new Player.Listener() {
          @Override
          public void onCues(CueGroup group) {
            if (!player.isCurrentMediaItemSeekable()) {
              cues.add(group);
            }
          }

          @Override
          public void onWarning(PlaybackException warning) {
            warnings.accept(warning);
          }
        });
    player.setVideoOutput((frame, positionUs) -> shown.add(new Shown(frame, positionUs)));
    choose(player.getTrackSelectionParameters());
    player.setMediaItem(item.buildUpon().setAdsLoader(null).build());
  }

  public void choose(TrackSelectionParameters wishes) {
    player.setTrackSelectionParameters(
        wishes.buildUpon().setTrackTypeDisabled(TrackType.AUDIO, true).build());
  }

  public void setSubtitleDelayMs(long delayMs) {
    player.setSubtitleDelayMs(delayMs);
  }

  /** Opens the item, again after a failure, and fails unless it has video that can be decoded. */
  public PlayerState open() throws PlaybackException {
    if (player.getPlaybackState() == PlaybackState.IDLE) {
      picking = Picking.NONE;
      soughtUs = Times.UNSET;
      player.prepare();
    }
    runUntil(() -> !player.getCurrentTracks().isEmpty() || isSettled());
    Tracks tracks = player.getCurrentTracks();
    if (!tracks.isTypeSelected(TrackType.VIDEO)) {
      throw unsuitable(
          tracks.containsType(TrackType.VIDEO) ? "its video cannot be decoded" : "has no video");
    }
    return player.getState();
  }

  /** Returns the frame that is due at a time. */
  public Shown exact(long timeUs) throws PlaybackException {
    open();
    checkWithin(timeUs);
    if (player.isCurrentMediaItemSeekable()) {
      seekForFrame(timeUs, Picking.ALL);
      takeFramesUpTo(timeUs);
    } else if (timeUs < soughtUs) {
      throw unsuitable("it cannot seek back to " + seconds(timeUs));
    } else {
      soughtUs = timeUs;
      player.play();
      runUntil(() -> takeFramesUpTo(timeUs) || player.getPlaybackState() == PlaybackState.ENDED);
    }
    checkWithin(timeUs);
    if (due == null) {
      throw unsuitable("has no picture at " + seconds(timeUs));
    }
    return due;
  }

  /** Returns the keyframe nearest to a time, or the exact frame where no keyframe will do. */
  public Shown keyframe(long timeUs) throws PlaybackException {
    open();
    checkWithin(timeUs);
    if (!player.isCurrentMediaItemSeekable()) {
      return exact(timeUs);
    }
    seekForFrame(timeUs, Picking.NEAREST_KEYFRAME);
    takeFramesUpTo(Long.MAX_VALUE);
    if (due == null) {
      return exact(timeUs);
    }
    // Position 0 is also given to a keyframe in the part that is cut off.
    return due.positionUs == 0 && item.clippingConfiguration.startPositionUs > 0 ? exact(0) : due;
  }

  /** Returns the cues at a time. In input that cannot seek, that must have been played. */
  public List<Cue> cuesAt(long timeUs) throws PlaybackException {
    open();
    boolean seekable = player.isCurrentMediaItemSeekable();
    if (seekable && timeUs != soughtUs) {
      seek(timeUs, Picking.NONE);
    }
    // Playback does not wait for subtitles, so they may still be loading.
    runUntil(() -> true);
    if (seekable) {
      return player.getCurrentCues().cues;
    }
    return cues.stream()
        .filter(group -> group.presentationTimeUs <= timeUs)
        .reduce(CueGroup.EMPTY, (earlier, later) -> later)
        .cues;
  }

  /** Ends the player, and with it a search on another thread. */
  public void cancel() {
    cancelled = true;
    player.release();
  }

  public void discardFrames() {
    takeFramesUpTo(Long.MAX_VALUE);
    setDue(null);
  }

  private void seekForFrame(long timeUs, Picking wanted) throws PlaybackException {
    discardFrames();
    seek(timeUs, wanted);
  }

  private void seek(long timeUs, Picking wanted) throws PlaybackException {
    picking = wanted;
    soughtUs = timeUs;
    player.seekTo(Duration.of(timeUs, ChronoUnit.MICROS));
    runUntil(this::isSettled);
  }

  private void checkWithin(long timeUs) throws PlaybackException {
    long durationUs = requireNonNull(player.getState().getCurrentWindow()).durationUs;
    if (durationUs != Times.UNSET && timeUs > durationUs) {
      throw unsuitable(seconds(timeUs) + " is past the end at " + seconds(durationUs));
    }
  }

  /**
   * Keeps the last frame that starts no later than the time, or else the first there is.
   *
   * @return whether a later frame has been shown, so that no better one can come
   */
  private boolean takeFramesUpTo(long timeUs) {
    while (!shown.isEmpty() && (due == null || shown.element().positionUs <= timeUs)) {
      setDue(shown.remove());
    }
    return !shown.isEmpty();
  }

  private void setDue(@Nullable Shown next) {
    if (due != null) {
      due.frame.release();
    }
    due = next;
  }

  private boolean isSettled() {
    return player.getPlaybackState() != PlaybackState.BUFFERING;
  }

  private void runUntil(BooleanSupplier condition) throws PlaybackException {
    boolean met =
        !cancelled
            && clock.runUntil(
                () -> cancelled || player.getPlayerError() != null || condition.getAsBoolean(),
                PATIENCE);
    PlaybackException error = player.getPlayerError();
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new CancellationException(
          cancelled ? "The extractor is closed" : "The thread is interrupted");
    } else if (error != null) {
      throw error;
    } else if (!met) {
      throw unsuitable("no picture arrives");
    }
  }

  private PlaybackException unsuitable(String reason) {
    return new PlaybackException(
        ErrorCode.UNSUPPORTED, Uris.describe(item.localConfiguration.uri) + ": " + reason);
  }

  private static String seconds(long timeUs) {
    return BigDecimal.valueOf(timeUs, 6).stripTrailingZeros().toPlainString() + " s";
  }
}
