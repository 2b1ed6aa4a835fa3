package dev.kinora.testkit;

import dev.kinora.VideoFrame;
import dev.kinora.VideoOutput;
import dev.kinora.VideoSize;
import dev.kinora.internal.FrameDigest;
import dev.kinora.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Notes each frame that it is shown, and releases it. Any thread may ask for the notes. */
public final class RecordingVideoOutput implements VideoOutput {
  private final Clock clock;
  private final FrameDigest digest = new FrameDigest();
  private final List<Shown> shown = new ArrayList<>();
  private int clears;

  /**
   * A frame that was shown.
   *
   * @param frame its position in its item, and its fingerprint
   * @param realtimeUs the time on the clock
   */
  public record Shown(FrameHash frame, long realtimeUs, VideoSize size) {}

  /** Creates an output that takes its times from the player's clock. */
  public RecordingVideoOutput(Clock clock) {
    this.clock = clock;
  }

  @Override
  public synchronized void showFrame(VideoFrame frame, long positionUs) {
    try (frame) {
      shown.add(
          new Shown(
              new FrameHash(positionUs, digest.md5(frame)), clock.nowUs(), frame.videoSize()));
    }
  }

  @Override
  public synchronized void clear() {
    clears++;
  }

  /** Returns the frames in the order in which they were shown. */
  public synchronized List<Shown> shown() {
    return List.copyOf(shown);
  }

  /** Returns the position and the fingerprint of each. */
  public List<FrameHash> frames() {
    return shown().stream().map(Shown::frame).toList();
  }

  /** Returns the position of each. */
  public List<Long> positionsUs() {
    return frames().stream().map(FrameHash::timeUs).toList();
  }

  /** Returns how often the picture was taken away. */
  public synchronized int clearCount() {
    return clears;
  }

  /** Forgets the frames shown so far. */
  public synchronized void forget() {
    shown.clear();
  }
}
