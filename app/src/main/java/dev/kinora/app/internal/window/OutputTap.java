package dev.kinora.app.internal.window;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.KinoraPlayer;
import dev.kinora.Size;
import dev.kinora.VideoFrame;
import dev.kinora.VideoOutput;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets an observer see frames on their way to an output. It is a record, so that the tap made to
 * clear an output equals the one that was set.
 */
public record OutputTap(ObjLongConsumer<VideoFrame> observer, VideoOutput output)
    implements VideoOutput {
  /**
   * Returns the player as one that taps any output given to it. A view makes its output itself, so
   * this is the only place to come between the two.
   */
  public static KinoraPlayer around(KinoraPlayer player, ObjLongConsumer<VideoFrame> observer) {
    return (KinoraPlayer)
        Proxy.newProxyInstance(
            KinoraPlayer.class.getClassLoader(),
            new Class<?>[] {KinoraPlayer.class},
            (proxy, method, args) -> {
              boolean takesOutput = args != null && args[0] instanceof VideoOutput;
              try {
                return method.invoke(
                    player,
                    takesOutput
                        ? new Object[] {new OutputTap(observer, (VideoOutput) args[0])}
                        : args);
              } catch (InvocationTargetException e) {
                throw requireNonNullElse(e.getCause(), e);
              }
            });
  }

  @Override
  public void showFrame(VideoFrame frame, long positionUs) {
    try {
      observer.accept(frame, positionUs);
    } finally {
      output.showFrame(frame, positionUs);
    }
  }

  @Override
  public long getLatencyUs() {
    return output.getLatencyUs();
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
