package dev.kinora.bench.peer;

import static java.util.Objects.requireNonNull;

import dev.kinora.bench.speed.WarmRounds;
import java.io.IOException;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameGrabber;

/** JavaCV's side of the {@link WarmRounds}: a new grabber for each start. */
final class JavaCvWarm implements WarmRounds.Clip {
  private final FFmpegFrameGrabber grabber;

  private JavaCvWarm(String file) {
    grabber = new FFmpegFrameGrabber(file);
  }

  public static void main(String[] args) throws Exception {
    avutil.av_log_set_level(avutil.AV_LOG_QUIET);
    // JavaCV sometimes stops one frame short, which is in its favour.
    WarmRounds.measure(1, () -> new JavaCvWarm(args[0])::open);
  }

  private JavaCvWarm open() throws IOException {
    grabber.start();
    requireNonNull(grabber.grabImage());
    return this;
  }

  @Override
  public long seek(long timeUs) throws IOException {
    grabber.setVideoTimestamp(timeUs);
    return grabber.grabImage().timestamp;
  }

  @Override
  public void close() throws IOException {
    grabber.close();
  }
}
