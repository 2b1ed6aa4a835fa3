package dev.kinora.engine.render;

import dev.kinora.ErrorCode;
import dev.kinora.Format;
import dev.kinora.PlaybackException;
import dev.kinora.VideoFrame;
import dev.kinora.VideoFrameMetadataListener;
import dev.kinora.VideoOutput;
import dev.kinora.VideoSize;
import dev.kinora.internal.Unforeseen;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The application's video output and frame listener. An output that throws is reported and left
 * out, so that it cannot end playback.
 */
final class GuardedOutput {
  private final Supplier<RendererContext> context;
  private @Nullable VideoOutput output;
  private @Nullable VideoFrameMetadataListener listener;
  private VideoSize size = VideoSize.UNKNOWN;
  private long latencyUs;

  GuardedOutput(Supplier<RendererContext> context) {
    this.context = context;
  }

  void set(@Nullable VideoOutput output) {
    this.output = output;
  }

  void setListener(@Nullable VideoFrameMetadataListener listener) {
    this.listener = listener;
  }

  boolean isSet() {
    return output != null;
  }

  long latencyUs() {
    return call(target -> latencyUs = target.getLatencyUs()) ? latencyUs : 0;
  }

  /** Hands a frame over, or else releases it, and returns whether it was taken. */
  boolean show(VideoFrame frame, Format format, long itemPositionUs, long nowUs) {
    setSize(frame.videoSize());
    boolean taken =
        call(
            target -> {
              if (listener != null) {
                listener.onVideoFrameAboutToBeRendered(itemPositionUs, nowUs, format);
              }
              target.showFrame(frame, itemPositionUs);
            });
    if (!taken) {
      frame.release();
    }
    return taken;
  }

  /** Tells the player the picture's size, if that is news. */
  void setSize(VideoSize newSize) {
    if (!newSize.equals(size)) {
      size = newSize;
      context.get().videoSizeChanged(newSize);
    }
  }

  /** Takes the picture away, if there has been one. */
  void clear() {
    if (!size.equals(VideoSize.UNKNOWN)) {
      setSize(VideoSize.UNKNOWN);
      call(VideoOutput::clear);
    }
  }

  private boolean call(Consumer<VideoOutput> call) {
    if (output == null) {
      return false;
    }
    try {
      call.accept(output);
      return true;
    } catch (RuntimeException | Error e) {
      output = null;
      context
          .get()
          .warn(
              new PlaybackException(
                  ErrorCode.OUTPUT, "the video output failed: " + Unforeseen.reason(e), e));
      return false;
    }
  }
}
