package dev.kinora.bench.limits;

import dev.kinora.MediaItem;
import dev.kinora.testkit.LoopbackOrigin;
import java.net.URI;

/**
 * Some content, and what must come of it.
 *
 * @param name unique among all cases
 * @param expected a regular expression that is found in the outcome
 * @param input runs in the benchmark's own JVM, whose heap is large
 * @param trial runs in a JVM with a small heap
 */
record Case(String name, String expected, Input input, Trial trial) {
  /** Makes the content. */
  interface Input {
    /** Returns the URL to try. */
    URI serve(LoopbackOrigin origin) throws Exception;
  }

  /** Uses the content as an application would. */
  interface Trial {
    /** Returns the outcome, on one line. */
    String run(URI uri) throws Exception;
  }

  /** Creates a case whose URL is played. */
  Case(String name, String expected, Input input) {
    this(name, expected, input, uri -> Playing.outcome(MediaItem.fromUri(uri)));
  }
}
