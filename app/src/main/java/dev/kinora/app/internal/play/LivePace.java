package dev.kinora.app.internal.play;

import dev.kinora.PlaybackState;
import dev.kinora.Player;
import dev.kinora.PlayerState;
import dev.kinora.Timeline;
import dev.kinora.data.DataSource;
import dev.kinora.engine.DefaultLoadControl;
import dev.kinora.engine.LoadControl;
import dev.kinora.io.DefaultDataSource;
import dev.kinora.time.Clock;

/**
 * Fits a free-running clock to live items, which come no faster than they happen.
 *
 * <p>Time is held to the pace of real time while a live window slides, or the stream would seem to
 * be stuck, and then it goes on while the network is waited for. An endless file paces the clock by
 * itself, since time stands still during a read; so little of it is buffered, or playback would
 * wait for the whole buffer to be broadcast. It is held only while it stalls, so that an outage
 * gets its full time.
 */
final class LivePace implements Player.Listener, LoadControl, AutoCloseable {
  private static final long STEP_US = 20_000;

  /** Time that was lost before a source read the server's clock must not be made up afterwards. */
  private static final long MAX_MADE_UP_US = 200_000;

  private static final long ENDLESS_BUFFER_US = 2_000_000;

  private final LoadControl usual = new DefaultLoadControl();
  private final Clock clock;
  private final Clock realTime;
  private final Thread thread;
  private final WaitingAside network;
  private volatile boolean held;
  private volatile boolean endless;
  private volatile boolean closed;

  private LivePace(Clock clock, Clock realTime, DataSource http) {
    network = new WaitingAside(http, clock, () -> held && !endless);
    this.clock = clock;
    this.realTime = realTime;
    thread = clock.newThread("kinora-pace", this::hold);
  }

  static LivePace start(Clock clock, Clock realTime, DataSource http) {
    LivePace pace = new LivePace(clock, realTime, http);
    pace.thread.start();
    return pace;
  }

  /** Returns the source for the player to read from. */
  DataSource dataSource() {
    return DefaultDataSource.builder().setClock(clock).setHttpDataSource(network).build();
  }

  @Override
  public void onEvents(Player player, Player.Events events) {
    PlayerState state = events.getState();
    Timeline.Window window = state.getCurrentWindow();
    endless = window != null && window.isLive() && !window.isDynamic;
    boolean wasHeld = held;
    held =
        window != null
            && state.playbackState != PlaybackState.IDLE
            && (window.isDynamic
                || nextIsDynamic(state)
                || (endless && state.playbackState == PlaybackState.BUFFERING));
    if (held && !wasHeld) {
      clock.unpark(thread);
    }
  }

  @Override
  public boolean shouldContinueLoading(Status status) {
    return (!endless || status.isStarved() || status.bufferedUs() < ENDLESS_BUFFER_US)
        && usual.shouldContinueLoading(status);
  }

  @Override
  public boolean shouldStartPlayback(Status status) {
    return usual.shouldStartPlayback(status);
  }

  @Override
  public void close() {
    closed = true;
    network.close();
    clock.unparkOutOfTurn(thread);
  }

  /** The next item is opened, and follows its stream, well before its turn. */
  private static boolean nextIsDynamic(PlayerState state) {
    int next =
        state.timeline.getNextWindowIndex(
            state.position.mediaItemIndex(), state.repeatMode, state.shuffleModeEnabled);
    return next != Player.INDEX_UNSET && state.timeline.getWindow(next).isDynamic;
  }

  private void hold() {
    long dueUs = realTime.nowUs();
    while (!closed) {
      if (held || network.isWaiting()) {
        dueUs = Math.max(dueUs, realTime.nowUs() - MAX_MADE_UP_US) + STEP_US;
        while (realTime.nowUs() < dueUs) {
          realTime.parkUntil(dueUs);
        }
        clock.parkUntil(clock.nowUs() + STEP_US);
      } else {
        clock.parkUntil(Clock.NEVER);
        dueUs = realTime.nowUs();
      }
    }
  }
}
