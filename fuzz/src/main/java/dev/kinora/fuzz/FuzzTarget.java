package dev.kinora.fuzz;

import java.io.IOException;
import java.util.List;

/** A way into a parser. It makes no request, and opens no file that its input names. */
public interface FuzzTarget {
  /** Parses an input, and uses the result as a player would. */
  void parse(byte[] input) throws Exception;

  /** Returns whether the parser's documentation allows it to refuse an input in this way. */
  boolean isDocumented(Exception refusal);

  /** Returns inputs to start from, which between them should reach every part of the parser. */
  List<byte[]> seeds() throws IOException;

  /** Returns words of the format for the fuzzer to insert, with one character for each byte. */
  default List<String> dictionary() {
    return List.of();
  }

  /** Returns the size of the longest input to try. Longer seeds are cut. */
  default int maxInputBytes() {
    return 16 << 10;
  }
}
