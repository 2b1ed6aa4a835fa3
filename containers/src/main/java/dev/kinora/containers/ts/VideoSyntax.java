package dev.kinora.containers.ts;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What one video codec says in its units, which are the bytes between start codes. */
interface VideoSyntax {
  /** What a unit means for the cutting of samples. */
  enum Role {
    /** Belongs to the picture of the next slice: a delimiter, a parameter set, a header. */
    PREFIX,
    /** The first slice of a frame, or of the first field of a pair. */
    FIRST_SLICE,
    /** The same, where decoding can start. */
    FIRST_KEY_SLICE,
    /** Any other slice, those of a second field included. */
    SLICE,
    /** Stays with the unit before it. */
    OTHER
  }

  /** Returns whether units are NAL units, whose trailing zeros are not theirs. */
  boolean hasNalUnits();

  /** Reads the next unit of the stream, which starts at index 0 and is not empty. */
  Role read(ByteBuffer unit);

  /** Returns the headers in force. */
  ParameterSets parameterSets();

  /** Returns what the headers say of the latest slice, or null if they have not come. */
  @Nullable Sequence sequence();

  /** Returns a unit of an encrypted stream as it was before. */
  default ByteBuffer decrypt(ByteBuffer unit, SampleCipher cipher) {
    return unit;
  }
}
