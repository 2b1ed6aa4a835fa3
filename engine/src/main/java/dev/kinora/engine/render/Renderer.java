package dev.kinora.engine.render;

import static java.util.Objects.requireNonNull;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.engine.internal.Controls;
import dev.kinora.engine.internal.Teardown;
import org.jspecify.annotations.Nullable;

/**
 * Presents the samples of one type of track in time. Only the playback thread calls it.
 *
 * <p>The final methods are the player's to call. A subclass hears of each through a hook, and calls
 * the overridden hook too. Positions are on the timeline of {@link RendererStream}.
 */
public abstract class Renderer {
  /** How far a renderer is involved in playback. */
  public enum State {
    /** It has no stream. */
    DISABLED,
    /** It has a stream and gets ready to play it, but the position stands still. */
    ENABLED,
    /** The position advances. */
    STARTED
  }

  static {
    Controls.grant(Renderer::controls);
  }

  private final TrackType trackType;
  private @Nullable RendererContext context;
  private State state = State.DISABLED;
  private @Nullable RendererStream stream;
  private float speed = 1;

  /** Creates a disabled renderer for a type of track. */
  protected Renderer(TrackType trackType) {
    this.trackType = trackType;
  }

  /** Returns the type of the tracks that it plays. */
  public final TrackType getTrackType() {
    return trackType;
  }

  /** Returns how far it is involved in playback. */
  public final State getState() {
    return state;
  }

  /** Returns whether the renderer can play a format of its type. */
  public abstract boolean supportsFormat(Format format);

  /**
   * Presents what is due and takes in what it has room for, without blocking.
   *
   * @param elapsedRealtimeUs the time on the player's clock at which the position was read
   */
  public abstract void render(long positionUs, long elapsedRealtimeUs);

  /** Returns whether playback can go on from the position as far as this renderer is concerned. */
  public abstract boolean isReady();

  /** Returns whether it has presented everything in the streams that it has had. */
  public abstract boolean isEnded();

  /**
   * Returns the position at which {@link #render} next has something to do while started, or {@link
   * Long#MAX_VALUE}. For work that depends on anything else, a renderer wakes the playback thread.
   */
  public abstract long nextWorkPositionUs();

  /** Joins the renderer to a player, which can be done once. */
  public final void attach(RendererContext context) {
    if (this.context != null) {
      throw new IllegalStateException("A renderer serves one player");
    }
    this.context = context;
  }

  /**
   * Gives the renderer a stream to play from a position, in place of all that it has read.
   *
   * @param joining whether the others play on meanwhile, so that it must catch up with them
   */
  public final void enable(RendererStream stream, long positionUs, boolean joining) {
    this.stream = stream;
    if (state == State.DISABLED) {
      state = State.ENABLED;
      onEnabled();
    }
    onStreamChanged(stream);
    onPositionReset(positionUs, joining);
  }

  /** Starts or stops an enabled renderer. */
  public final void setStarted(boolean started) {
    if (started && state == State.ENABLED) {
      state = State.STARTED;
      onStarted();
    } else if (!started && state == State.STARTED) {
      state = State.ENABLED;
      onStopped();
    }
  }

  /** Takes the stream away. The renderer may keep its decoder, in case another stream follows. */
  public final void disable() {
    try {
      setStarted(false);
    } finally {
      if (state == State.ENABLED) {
        state = State.DISABLED;
        onDisabled();
        stream = null;
      }
    }
  }

  /** Disables the renderer and frees all that it holds. It can be enabled again. */
  public final void reset() {
    Teardown.all(this::disable, this::onReset);
  }

  /** Says how fast the position advances. */
  public final void setSpeed(float speed) {
    this.speed = speed;
  }

  /** The renderer was disabled, and has been given a stream. */
  protected void onEnabled() {}

  /** The renderer is about to read another stream: after {@link #enable}, or by moving on to it. */
  protected void onStreamChanged(RendererStream stream) {}

  /** Everything read so far is void, and presentation starts anew at a position. */
  protected void onPositionReset(long positionUs, boolean joining) {}

  /** The position begins to advance. */
  protected void onStarted() {}

  /** The position has stopped advancing. */
  protected void onStopped() {}

  /** The stream has been taken away. */
  protected void onDisabled() {}

  /** The renderer is disabled, and must free all that it holds. */
  protected void onReset() {}

  /** Returns what the player offers; the renderer must have been attached. */
  protected final RendererContext context() {
    return requireNonNull(context);
  }

  /** Returns the stream being read; the renderer must not be disabled. */
  protected final RendererStream stream() {
    return requireNonNull(stream);
  }

  /** Returns how fast the position advances while it is started. */
  protected final float speed() {
    return speed;
  }

  /** Moves on from a stream that has ended, and returns whether there was one to move to. */
  protected final boolean advanceStream() {
    RendererStream next = stream().next();
    if (next == null) {
      return false;
    }
    stream = next;
    onStreamChanged(next);
    return true;
  }

  /** Returns what only the player may do with this kind of renderer. */
  @Nullable Object controls() {
    return null;
  }
}
