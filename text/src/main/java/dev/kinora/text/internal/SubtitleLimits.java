package dev.kinora.text.internal;

import dev.kinora.text.SubtitleException;

/**
 * What one subtitle file or sample may take. Cues are many times the size of their source, so the
 * heap sets a limit of its own, which a file can meet well before the one on its size.
 *
 * @param maxNesting how deep elements may nest
 * @param memoryBytes how much of the heap reading may fill
 */
public record SubtitleLimits(
    int maxBytes, int maxNesting, int maxImageSide, long maxImagePixels, long memoryBytes) {
  public static final SubtitleLimits DEFAULT = of(128 << 20, 256, 16_384, 1L << 27);

  /** Trees are walked by recursion, and this many levels fit in a thread's usual stack. */
  private static final int DEEPEST = 512;

  /** Decoding holds the bytes and, for a moment, two copies of two bytes a character. */
  private static final int DECODING_COPIES = 5;

  public SubtitleLimits {
    maxNesting = Math.min(maxNesting, DEEPEST);
  }

  /** Returns the limits for a file, which may fill half the heap. */
  public static SubtitleLimits of(
      int maxBytes, int maxNesting, int maxImageSide, long maxImagePixels) {
    return new SubtitleLimits(
        maxBytes, maxNesting, maxImageSide, maxImagePixels, Runtime.getRuntime().maxMemory() / 2);
  }

  /** Returns the limits for one sample, of which several are in memory at a time. */
  public SubtitleLimits forSample() {
    return new SubtitleLimits(maxBytes, maxNesting, maxImageSide, maxImagePixels, memoryBytes / 4);
  }

  /** Returns the size of the largest file of text. */
  public int maxTextBytes() {
    return (int) Math.min(Math.min(maxBytes, Integer.MAX_VALUE / 4), memoryBytes / DECODING_COPIES);
  }

  /** Returns the size of the largest file of any kind. */
  public int maxLoadedBytes() {
    return (int) Math.min(maxBytes, memoryBytes / 2);
  }

  /** Returns what a limit on size is for, to follow "the limit of so many bytes for". */
  public String subjectOf(int limit) {
    return "a subtitle file" + (limit < maxBytes ? " in a heap of this size (-Xmx)" : "");
  }

  /** Refuses a size that is over the configured limit, or else over a lower one. */
  public void checkSize(long bytes, int lower) throws SubtitleException {
    if (bytes > lower) {
      int limit = bytes > maxBytes ? maxBytes : lower;
      throw new SubtitleException(
          "it exceeds the limit of " + limit + " bytes for " + subjectOf(limit), true);
    }
  }
}
