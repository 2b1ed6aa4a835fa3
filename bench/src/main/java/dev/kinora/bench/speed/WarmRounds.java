package dev.kinora.bench.speed;

import java.util.Random;

/** The starts and seeks that Kinora and JavaCV both make in a warm JVM. */
public final class WarmRounds {
  private static final int WARM_UP_STARTS = 20;
  private static final int STARTS = 20;
  private static final int WARM_UP_SEEKS = 5;
  private static final int SEEKS = 25;

  /** Lets what the last round left running come to an end. */
  private static final long REST_MS = 100;

  private static final int FRAMES = 1770;
  private static final double FRAME_US = 1e6 / 30;

  /** An open clip. */
  public interface Clip {
    /** Returns once the frame for a time is there as RGB, with that frame's own time. */
    long seek(long timeUs) throws Exception;

    void close() throws Exception;
  }

  /** Opens a clip, and returns once its first frame is there as RGB. */
  public interface Opener {
    Clip open() throws Exception;
  }

  /** Gives what it takes to open a clip; the time to make that is not counted. */
  public interface Subject {
    Opener create() throws Exception;
  }

  private WarmRounds() {}

  /** Prints the times. A seek may miss its frame by the given number of frames. */
  public static void measure(int slackFrames, Subject subject) throws Exception {
    for (int i = -WARM_UP_STARTS; i < STARTS; i++) {
      Opener opener = subject.create();
      Thread.sleep(REST_MS);
      long startNs = System.nanoTime();
      Clip clip = opener.open();
      note("start", i, startNs);
      clip.close();
    }
    Clip clip = subject.create().open();
    Random random = new Random(1);
    for (int i = -WARM_UP_SEEKS; i < SEEKS; i++) {
      // A frame's own time, rounded up to the millisecond that a player's seek takes.
      long targetUs = (long) Math.ceil(random.nextInt(FRAMES) * FRAME_US / 1000) * 1000;
      Thread.sleep(REST_MS);
      long startNs = System.nanoTime();
      long reachedUs = clip.seek(targetUs);
      note("seek", i, startNs);
      if (Math.abs(reachedUs - targetUs) > (slackFrames + 0.5) * FRAME_US) {
        throw new IllegalStateException("A seek to " + targetUs + " gave " + reachedUs);
      }
    }
    clip.close();
  }

  private static void note(String name, int round, long startNs) {
    if (round >= 0) {
      Figures.report(name, (System.nanoTime() - startNs) / 1e6);
    }
  }
}
