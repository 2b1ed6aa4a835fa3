package dev.kinora.containers.mp4;

import dev.kinora.ErrorCode;
import dev.kinora.internal.Excess;
import org.jspecify.annotations.Nullable;

/** A fault in the content, found by code that does not know which resource it reads. */
final class Mp4Exception extends Exception {
  final ErrorCode code;
  final String reason;

  Mp4Exception(ErrorCode code, String reason) {
    super(reason);
    this.code = code;
    this.reason = reason;
  }

  static Mp4Exception malformed(String reason) {
    return new Mp4Exception(ErrorCode.PARSING, reason);
  }

  static Mp4Exception unsupported(String reason) {
    return new Mp4Exception(ErrorCode.UNSUPPORTED, reason);
  }

  /** Throws if {@link Excess} has found a limit exceeded. */
  static void check(@Nullable String excess) throws Mp4Exception {
    if (excess != null) {
      throw new Mp4Exception(ErrorCode.LIMIT, excess);
    }
  }
}
