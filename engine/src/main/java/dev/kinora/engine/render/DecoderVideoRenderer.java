package dev.kinora.engine.render;

import dev.kinora.TrackType;
import dev.kinora.VideoFrame;
import dev.kinora.VideoFrameMetadataListener;
import dev.kinora.VideoOutput;
import dev.kinora.engine.decoder.Decoder;
import dev.kinora.engine.internal.PictureControls;
import dev.kinora.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * Shows the pictures of any {@link Decoder} in time. A subclass says which formats it supports and
 * creates the decoder, and may override any of the rules for late frames.
 *
 * <p>In those rules {@code earlyUs} is the real time until a frame is due, so it is negative for a
 * late one.
 */
public abstract non-sealed class DecoderVideoRenderer extends DecoderRenderer<VideoFrame> {
  private static final int QUEUED_FRAMES = 4;
  private static final long LATE_US = 30_000;
  private static final long VERY_LATE_US = 500_000;
  private static final long MAX_FREEZE_US = 100_000;
  private static final int FRAMES_BEHIND_TO_HURRY = 3;

  private final DroppedFrameBatch droppedFrames = new DroppedFrameBatch();
  private final GuardedOutput output = new GuardedOutput(this::context);

  /**
   * The latest frame before the place where presentation starts. It is the one due there, once the
   * frame after it has proved that.
   */
  private Decoded.@Nullable Output<VideoFrame> candidate;

  /** The stream whose first frame has had its turn, or null while one is awaited. */
  private @Nullable RendererStream presenting;

  private boolean awaitsFirstFrame;
  private boolean awaitsSecondFrame;
  private long joiningUntilUs = Times.UNSET;
  private long lastDueUs = Long.MIN_VALUE;
  private long presentFrameTimeUs;
  private long lastShownAtUs;
  private int framesBehind;
  private long nextWorkPositionUs = Long.MAX_VALUE;

  /** Creates a renderer without an output. */
  protected DecoderVideoRenderer() {
    super(TrackType.VIDEO, QUEUED_FRAMES);
  }

  /** Returns whether to drop a frame; by default when it is over 30 ms late. */
  protected boolean shouldDropOutputBuffer(long earlyUs, long elapsedRealtimeUs) {
    return earlyUs < -LATE_US;
  }

  /** Returns whether to jump ahead to a keyframe; by default when a frame is over 500 ms late. */
  protected boolean shouldDropBuffersToKeyframe(long earlyUs, long elapsedRealtimeUs) {
    return earlyUs < -VERY_LATE_US;
  }

  /**
   * Returns whether to show a frame whatever the other rules say; by default a late one after 100
   * ms without any.
   */
  protected boolean shouldForceRenderOutputBuffer(long earlyUs, long elapsedSinceLastRenderUs) {
    return earlyUs < -LATE_US && elapsedSinceLastRenderUs > MAX_FREEZE_US;
  }

  /**
   * Returns whether the first frame after enabling, a seek, a new output or the start of an item is
   * shown without waiting for its time, even while paused; by default it is.
   */
  protected boolean shouldRenderFirstFrameAtOnce() {
    return true;
  }

  /** Returns whether to pass a frame over while there is no output; by default once it is due. */
  protected boolean shouldSkipWithoutOutput(long earlyUs) {
    return earlyUs <= 0;
  }

  /**
   * Returns how long the renderer counts as ready while it catches up with playback; by default 5
   * s.
   */
  protected long getAllowedJoiningTimeMs() {
    return 5_000;
  }

  @Override
  public boolean isReady() {
    if (context().clock().nowUs() < joiningUntilUs || isIdle()) {
      return true;
    }
    // A first frame can come well ahead of the second, and the clock is not to start in between.
    boolean awaitsFrame = awaitsFirstFrame || (awaitsSecondFrame && getState() != State.STARTED);
    return awaitsFrame ? nextWorkPositionUs != Long.MAX_VALUE : !isStarved();
  }

  @Override
  public boolean isEnded() {
    return isAtEnd() && candidate == null;
  }

  @Override
  public long nextWorkPositionUs() {
    return nextWorkPositionUs;
  }

  @Override
  protected void onPositionReset(long positionUs, boolean joining) {
    super.onPositionReset(positionUs, joining);
    skipCandidate();
    lastDueUs = Long.MIN_VALUE;
    nextWorkPositionUs = Long.MAX_VALUE;
    awaitFirstFrame(joining);
  }

  @Override
  protected void onStarted() {
    awaitsSecondFrame = false;
    lastShownAtUs = context().clock().nowUs();
    droppedFrames.restart(lastShownAtUs);
  }

  @Override
  protected void onStopped() {
    droppedFrames.report(context());
  }

  @Override
  protected void onDisabled() {
    super.onDisabled();
    skipCandidate();
    presenting = null;
  }

  @Override
  protected void onReset() {
    super.onReset();
    output.clear();
  }

  @Override
  final Object controls() {
    return new Handle();
  }

  @Override
  final long timeUs(VideoFrame frame) {
    return frame.timeUs();
  }

  @Override
  final void discard(VideoFrame frame) {
    frame.release();
  }

  @Override
  final void present(long positionUs, long elapsedRealtimeUs) {
    nextWorkPositionUs = Long.MAX_VALUE;
    for (Decoded<VideoFrame> next = peekDecoded(); next != null; next = peekDecoded()) {
      if (!take(next, positionUs, elapsedRealtimeUs)) {
        return;
      }
    }
  }

  /** Deals with the decoder's next result or with the candidate; false if it is too early to. */
  private boolean take(Decoded<VideoFrame> next, long positionUs, long nowUs) {
    if (candidate != null && candidate.run().stream.isAbandoned()) {
      skipCandidate();
    }
    Decoded.Output<VideoFrame> frame =
        next instanceof Decoded.Output<VideoFrame> decoded ? decoded : null;
    long startUs = startUs(next.run(), positionUs, nowUs);
    if (frame != null
        && (rendererTimeUs(frame) == startUs
            || (startUs == frame.run().startUs
                && frame.run().isDueAtStart(frame.value().timeUs())))) {
      skipCandidate();
      return schedule(frame, startUs, positionUs, nowUs, this::removeDecoded);
    }
    if (frame != null && rendererTimeUs(frame) < startUs) {
      skipCandidate();
      removeDecoded();
      candidate = frame;
      return true;
    }

    if (candidate != null) {
      return schedule(candidate, startUs, positionUs, nowUs, () -> candidate = null);
    }
    if (frame == null) {
      removeDecoded();
      return true;
    }
    // A frame stamped earlier than the one before it is shown right after that one.
    return schedule(
        frame, Math.max(rendererTimeUs(frame), lastDueUs), positionUs, nowUs, this::removeDecoded);
  }

  /** While the renderer is joining, the place where presentation starts moves with the position. */
  private long startUs(Run run, long positionUs, long nowUs) {
    if (run.stream.equals(presenting) && !awaitsFirstFrame) {
      return Long.MIN_VALUE;
    }
    return awaitsFirstFrame && nowUs < joiningUntilUs
        ? Math.max(run.startUs, positionUs)
        : run.startUs;
  }

  /** Applies the rules to a frame. If its time has come, it is taken from its place first. */
  private boolean schedule(
      Decoded.Output<VideoFrame> frame, long dueUs, long positionUs, long nowUs, Runnable takeIt) {
    RendererStream stream = frame.run().stream;
    boolean first = awaitsFirstFrame || !stream.equals(presenting);
    long earlyUs = (long) Math.ceil((dueUs - positionUs) / (double) speed());
    Verdict verdict = stream.hasBegun() ? judge(first, earlyUs, nowUs) : Verdict.WAIT;
    if (first && stream.hasBegun()) {
      output.setSize(frame.value().videoSize());
    }
    if (verdict == Verdict.WAIT) {
      nextWorkPositionUs = dueUs;
      awaitsSecondFrame &= first;
      return false;
    }
    takeIt.run();
    lastDueUs = dueUs;
    presentFrameTimeUs = rendererTimeUs(frame);
    presenting = stream;
    awaitsFirstFrame = false;
    joiningUntilUs = Times.UNSET;
    if (frame.leftOut() > 0) {
      countDropped(frame.leftOut());
    }
    if (verdict == Verdict.SHOW) {
      show(frame, first, nowUs);
    } else if (verdict == Verdict.SKIP) {
      output.setSize(frame.value().videoSize());
      frame.value().release();
      tally.skipped();
    } else {
      frame.value().release();
      countDropped(1);
    }
    // Frames that are late and waiting were held up here, and the decoder is not to blame.
    boolean behind =
        !first && getState() == State.STARTED && shouldDropOutputBuffer(earlyUs, nowUs);
    framesBehind = !behind ? 0 : framesBehind + (peekDecoded() == null ? 1 : 0);
    frame.run().hurried = framesBehind >= FRAMES_BEHIND_TO_HURRY;
    if (!first && getState() == State.STARTED && shouldDropBuffersToKeyframe(earlyUs, nowUs)) {
      dropToKeyframe(positionUs);
    }
    return true;
  }

  private Verdict judge(boolean first, long earlyUs, long nowUs) {
    if (!output.isSet()) {
      return shouldSkipWithoutOutput(earlyUs) ? Verdict.SKIP : Verdict.WAIT;
    }
    if (first && shouldRenderFirstFrameAtOnce()) {
      return Verdict.SHOW;
    }
    if (getState() != State.STARTED) {
      // The picture on show while paused is the one that the position names.
      return earlyUs <= 0 && !first ? Verdict.SHOW : Verdict.WAIT;
    }
    if (shouldForceRenderOutputBuffer(earlyUs, nowUs - lastShownAtUs)) {
      return Verdict.SHOW;
    }
    if (!first && shouldDropOutputBuffer(earlyUs, nowUs)) {
      return Verdict.DROP;
    }
    return earlyUs <= 0 ? Verdict.SHOW : Verdict.WAIT;
  }

  private void dropToKeyframe(long positionUs) {
    int lost = jumpToKeyframe(positionUs);
    if (lost > 0) {
      tally.droppedToKeyframe();
      countDropped(lost);
    }
  }

  private void show(Decoded.Output<VideoFrame> decoded, boolean first, long nowUs) {
    RendererStream stream = decoded.run().stream;
    long itemPositionUs =
        stream.toItemPositionUs(Math.max(rendererTimeUs(decoded), stream.startUs()));
    tally.rendered();
    lastShownAtUs = nowUs;
    if (output.show(decoded.value(), decoded.format(), itemPositionUs, nowUs) && first) {
      context().firstFrameRendered();
    }
  }

  private void awaitFirstFrame(boolean joining) {
    awaitsFirstFrame = true;
    awaitsSecondFrame = !joining;
    joiningUntilUs =
        joining ? context().clock().nowUs() + Times.msToUs(getAllowedJoiningTimeMs()) : Times.UNSET;
  }

  private void skipCandidate() {
    if (candidate != null) {
      candidate.value().release();
      candidate = null;
      tally.skipped();
    }
  }

  private void countDropped(int frames) {
    tally.dropped(frames);
    droppedFrames.add(frames, context());
  }

  private enum Verdict {
    WAIT,
    SHOW,
    SKIP,
    DROP
  }

  private final class Handle implements PictureControls {
    @Override
    public DecoderVideoRenderer renderer() {
      return DecoderVideoRenderer.this;
    }

    @Override
    public void setOutput(@Nullable VideoOutput target) {
      output.set(target);
      if (target != null && getState() != State.DISABLED) {
        awaitFirstFrame(getState() == State.STARTED || !awaitsFirstFrame);
      }
    }

    @Override
    public void setFrameMetadataListener(@Nullable VideoFrameMetadataListener listener) {
      output.setListener(listener);
    }

    @Override
    public long presentFrameTimeUs() {
      return awaitsFirstFrame ? Times.UNSET : presentFrameTimeUs;
    }

    @Override
    public long outputLatencyUs() {
      return output.latencyUs();
    }
  }
}
