package dev.kinora.containers.mp4;

import dev.kinora.ErrorCode;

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

  /** Throws if an amount is over its limit. */
  static void checkLimit(String what, long amount, long limit, String unit) throws Mp4Exception {
    if (amount > limit) {
      throw new Mp4Exception(ErrorCode.LIMIT, what + " exceeds the limit of " + limit + " " + unit);
    }
  }
}
