package dev.kinora.app.internal.play;

import dev.kinora.KinoraPlayer;
import dev.kinora.VideoFrame;
import dev.kinora.app.internal.window.OutputTap;
import dev.kinora.internal.FrameDigest;
import java.util.function.Consumer;

/** Writes the lines of {@code --frames} as the frames pass on their way to a video output. */
final class FrameLog {
  private final Consumer<String> lines;
  private final FrameDigest digest = new FrameDigest();

  FrameLog(Consumer<String> lines) {
    this.lines = lines;
  }

  /** Returns the player as one that logs the frames of any output given to it. */
  KinoraPlayer tap(KinoraPlayer player) {
    return OutputTap.around(player, this::log);
  }

  private void log(VideoFrame frame, long positionUs) {
    lines.accept(positionUs + " " + frame.width() + " " + frame.height() + " " + digest.md5(frame));
  }
}
