package dev.kinora.engine.render;

import dev.kinora.Format;
import dev.kinora.engine.decoder.DecoderException;

/** What comes back from a decoder's thread, in order. */
sealed interface Decoded<O> {
  /**
   * A picture or a run of sound, with the format of the samples that it comes from.
   *
   * @param leftOut how many pictures just before it were not decoded, in order to catch up
   */
  record Output<O>(Run run, O value, Format format, int leftOut) implements Decoded<O> {}

  /** All output of a run has come. */
  record Drained<O>(Run run) implements Decoded<O> {}

  /** The decoder gave up; the rest of the run is ignored. */
  record Failed<O>(Run run, DecoderException cause) implements Decoded<O> {}

  Run run();
}
