package dev.kinora.paint.internal.line;

import dev.kinora.text.AnnotationPosition;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Text without line breaks, whose looks and directions are settled.
 *
 * @param runs they cover the text in order
 * @param levels gives the bidirectional algorithm's embedding level at an index
 */
public record Passage(String text, List<Run> runs, List<Ruby> rubies, IntUnaryOperator levels) {
  /** More than can be read on a screen. A cue's text is cut there, which bounds the work. */
  public static final int MAX_CUE_LENGTH = 4000;

  /**
   * Characters with one look, from the end of the run before.
   *
   * @param wraps whether a row may end after one of them
   * @param shearDegrees how far each glyph leans
   */
  public record Run(int end, Look look, boolean wraps, double shearDegrees) {}

  /** An annotation beside the characters from start up to end. */
  public record Ruby(
      int start, int end, Passage annotation, AnnotationPosition position, Spread spread) {}
}
