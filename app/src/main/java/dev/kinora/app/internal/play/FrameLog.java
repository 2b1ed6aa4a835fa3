package dev.kinora.app.internal.play;

import dev.kinora.VideoFrame;
import dev.kinora.ffmpeg.internal.NativeMd5;
import dev.kinora.internal.FrameDigest;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Writes the lines of {@code --frames} as the frames pass on their way to a video output. */
final class FrameLog implements ObjLongConsumer<VideoFrame> {
  private final Consumer<String> lines;

  /** Made with the first frame, by when FFmpeg has been loaded. */
  private @Nullable FrameDigest digest;

  FrameLog(Consumer<String> lines) {
    this.lines = lines;
  }

  @Override
  public void accept(VideoFrame frame, long positionUs) {
    if (digest == null) {
      digest = new FrameDigest(new NativeMd5());
    }
    lines.accept(positionUs + " " + frame.width() + " " + frame.height() + " " + digest.md5(frame));
  }
}
