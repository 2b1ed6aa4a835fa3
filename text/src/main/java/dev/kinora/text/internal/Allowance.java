package dev.kinora.text.internal;

import dev.kinora.text.SubtitleException;

/**
 * The memory and the work that are left for reading one file or sample. A parser pays for what it
 * keeps before it makes much of it. Sizes are estimates, for a JVM with compressed references.
 */
public final class Allowance {
  private static final int MAX_CUE_CHARACTERS = 4 << 20;

  /** What parsing a cue takes for a while, if each few characters are a tag and a run. */
  private static final int PARSING_BYTES_PER_CHARACTER = 64;

  /** An image is copied as it is decoded, and again as it is drawn and reduced. */
  private static final int HANDLING_BYTES_PER_PIXEL = 10;

  /** All the images together may have this many times the pixels of one. */
  private static final int IMAGES_IN_ALL = 2;

  private static final int FREE_STEPS = 2_000_000;
  private static final int CHARACTERS_PER_EARNED_STEP = 2;

  public final SubtitleLimits limits;
  private long bytesLeft;
  private long stepsLeft = FREE_STEPS;
  private long pixels;

  /** Ends the reading. It is unchecked so that it can pass through a parser's callbacks. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;
    public final String reason;

    private Exceeded(String reason) {
      super(reason, null, false, false);
      this.reason = reason;
    }

    public SubtitleException checked() {
      return new SubtitleException(reason, true);
    }
  }

  public Allowance(SubtitleLimits limits) {
    this.limits = limits;
    bytesLeft = limits.memoryBytes();
  }

  /** Pays for something that is kept until the end. */
  public void keep(long bytes) {
    borrow(bytes);
    bytesLeft -= bytes;
  }

  /** Pays for a string that is kept until the end, and returns it. */
  public String keep(String text) {
    keep(Footprint.of(text));
    return text;
  }

  /** Makes sure of room for something that is soon dropped. */
  public void borrow(long bytes) {
    if (bytes > bytesLeft) {
      throw new Exceeded("it exceeds " + memoryLimit());
    }
  }

  /** Makes sure of room to parse so many characters as one cue, line or block. */
  public void admitCue(long characters) {
    if (characters > MAX_CUE_CHARACTERS) {
      throw new Exceeded("a cue exceeds the limit of " + MAX_CUE_CHARACTERS + " characters");
    }
    borrow(characters * PARSING_BYTES_PER_CHARACTER);
  }

  /** Pays for an image that is about to be decoded. One that is refused costs nothing. */
  public void admitImage(int width, int height) throws SubtitleException {
    long own = (long) width * height;
    long inAll = pixels + own;
    String exceeded = null;
    if (Math.max(width, height) > limits.maxImageSide()) {
      exceeded = "the limit of " + limits.maxImageSide() + " a side";
    } else if (own > limits.maxImagePixels()) {
      exceeded = "the limit of " + limits.maxImagePixels() + " pixels";
    } else if (inAll / IMAGES_IN_ALL > limits.maxImagePixels()) {
      exceeded =
          "the limit of " + IMAGES_IN_ALL * limits.maxImagePixels() + " pixels for all images";
    } else if (own > bytesLeft / HANDLING_BYTES_PER_PIXEL
        // A third is held back, so that images leave room for their cues.
        || inAll * Integer.BYTES > limits.memoryBytes() / 3 * 2) {
      exceeded = memoryLimit();
    }
    if (exceeded != null) {
      throw new SubtitleException(
          "an image of " + width + "x" + height + " exceeds " + exceeded, true);
    }
    pixels = inAll;
    bytesLeft -= own * Integer.BYTES;
  }

  /** Allows more work for a longer source. */
  public void earn(int characters) {
    stepsLeft += characters / CHARACTERS_PER_EARNED_STEP;
  }

  /**
   * Counts work that is not in proportion to the source by itself.
   *
   * @param steps each about a microsecond
   * @param cause what is wrong with a source that takes too many
   */
  public void work(long steps, String cause) {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      throw new Exceeded("it exceeds the limit on work for its size: " + cause);
    }
  }

  private String memoryLimit() {
    return "the limit of "
        + (limits.memoryBytes() >> 20)
        + " MiB of memory for subtitles in a heap of this size (-Xmx)";
  }
}
