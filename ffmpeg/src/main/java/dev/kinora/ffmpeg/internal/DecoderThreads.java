package dev.kinora.ffmpeg.internal;

import dev.kinora.Format;

/** How many threads a video decoder gets. */
final class DecoderThreads {
  /**
   * One core decodes a 360p picture far faster than it plays, and each thread costs a picture's
   * memory.
   */
  private static final int PIXELS_A_THREAD = 640 * 360;

  /** FFmpeg advises against more. */
  private static final int MOST = 16;

  private DecoderThreads() {}

  static int of(Format format) {
    return of(format.width, format.height, Runtime.getRuntime().availableProcessors());
  }

  static int of(int width, int height, int cores) {
    // One more than there are cores, since a thread often waits for a picture that it refers to.
    int useful = cores == 1 ? 1 : Math.min(MOST, cores + 1);
    if (width <= 0 || height <= 0) {
      return useful;
    }
    return (int) Math.min(useful, 1 + (long) width * height / PIXELS_A_THREAD);
  }
}
