package dev.kinora.fuzz.target;

import dev.kinora.fuzz.FuzzTarget;
import java.util.List;

/** A target whose input is a {@link Site}. */
abstract class StreamReader implements FuzzTarget {
  /** Numbers at which arithmetic goes wrong. */
  private static final String EDGES =
      "0 -1 2147483648 9007199254740993 4611686018427387903 9223372036854775807"
          + " -9223372036854775807 2305843009213 1e99 0.0000001 NaN";

  private final String manifestName;
  private final String words;

  /** Takes the words of the dictionary, with white space between them. */
  StreamReader(String manifestName, String words) {
    this.manifestName = manifestName;
    this.words = words;
  }

  @Override
  public void parse(byte[] input) throws Exception {
    StreamVisit.run(new Site(manifestName, input));
  }

  @Override
  public boolean isDocumented(Exception refusal) {
    return StreamVisit.isDescribed(refusal);
  }

  @Override
  public List<String> dictionary() {
    return List.of((EDGES + " " + words).strip().split("\\s+", -1));
  }

  @Override
  public int maxInputBytes() {
    return 6 << 10;
  }
}
