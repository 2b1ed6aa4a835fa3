package dev.kinora.containers.webm;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentInput;
import dev.kinora.data.LoadException;
import dev.kinora.internal.Excess;
import org.jspecify.annotations.Nullable;

/**
 * A fault in the bytes, found where their name is not known. It leaves as a {@link LoadException}.
 */
final class WebmException extends Exception {
  private final ErrorCode code;
  private final String reason;

  WebmException(String reason) {
    this(ErrorCode.PARSING, reason);
  }

  WebmException(ErrorCode code, String reason) {
    super(reason);
    this.code = code;
    this.reason = reason;
  }

  /** Throws if {@link Excess} has found a limit exceeded. */
  static void check(@Nullable String excess) throws WebmException {
    if (excess != null) {
      throw new WebmException(ErrorCode.LIMIT, excess);
    }
  }

  LoadException in(SegmentInput input) {
    return input.error(code, reason);
  }
}
