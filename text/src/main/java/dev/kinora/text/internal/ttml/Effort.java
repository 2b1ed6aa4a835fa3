package dev.kinora.text.internal.ttml;

import dev.kinora.text.SubtitleException;

/**
 * Keeps the work on a document in proportion to its size. Content that piles up is repeated in each
 * interval's cue, so a small document can describe very many large ones.
 */
final class Effort {
  static final int CHARACTERS_PER_STEP = 32;

  private static final int FREE_STEPS = 4_000_000;
  private static final int CHARACTERS_PER_EARNED_STEP = 2;

  private long stepsLeft;

  Effort(int documentLength) {
    stepsLeft = FREE_STEPS + (long) documentLength / CHARACTERS_PER_EARNED_STEP;
  }

  /** Counts steps, each about the work of showing one element once. */
  void spend(int steps) throws SubtitleException {
    stepsLeft -= steps;
    if (stepsLeft < 0) {
      throw new SubtitleException(
          "too much content stays on screen through too many changes", true);
    }
  }
}
