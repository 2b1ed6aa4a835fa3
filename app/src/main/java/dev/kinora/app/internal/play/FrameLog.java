package dev.kinora.app.internal.play;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.Player;
import dev.kinora.Size;
import dev.kinora.VideoFrame;
import dev.kinora.VideoOutput;
import dev.kinora.internal.FrameDigest;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the lines of {@code --frames} as the frames pass on their way to a video output. */
final class FrameLog {
  private final Consumer<String> lines;
  private final FrameDigest digest = new FrameDigest();

  FrameLog(Consumer<String> lines) {
    this.lines = lines;
  }

  /**
   * Returns the player as one that logs the frames of any output given to it. A view makes its
   * output itself, so this is the only place to come between the two.
   */
  Player tap(Player player) {
    return (Player)
        Proxy.newProxyInstance(
            Player.class.getClassLoader(),
            new Class<?>[] {Player.class},
            (proxy, method, args) -> {
              boolean takesOutput = args != null && args[0] instanceof VideoOutput;
              try {
                return method.invoke(
                    player,
                    takesOutput ? new Object[] {new Tap(this, (VideoOutput) args[0])} : args);
              } catch (InvocationTargetException e) {
                throw requireNonNullElse(e.getCause(), e);
              }
            });
  }

  private void log(VideoFrame frame, long positionUs) {
    lines.accept(positionUs + " " + frame.width() + " " + frame.height() + " " + digest.md5(frame));
  }

  /** A record, so that the tap made to clear an output equals the one that was set. */
  private record Tap(FrameLog log, VideoOutput output) implements VideoOutput {
    @Override
    public void showFrame(VideoFrame frame, long positionUs) {
      try {
        log.log(frame, positionUs);
      } finally {
        output.showFrame(frame, positionUs);
      }
    }

    @Override
    public void clear() {
      output.clear();
    }

    @Override
    public void setSizeListener(@Nullable Consumer<Size> listener) {
      output.setSizeListener(listener);
    }
  }
}
