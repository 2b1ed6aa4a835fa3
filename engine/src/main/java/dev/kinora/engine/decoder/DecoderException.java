package dev.kinora.engine.decoder;

import dev.kinora.ErrorCode;
import org.jspecify.annotations.Nullable;

/** A decoder cannot start, or cannot go on. The message is a short phrase in lower case. */
public class DecoderException extends Exception {
  /** The kind of failure. */
  public final ErrorCode errorCode;

  /** Creates one with {@link ErrorCode#DECODING}. */
  public DecoderException(String reason) {
    this(ErrorCode.DECODING, reason, null);
  }

  /** Creates one of another kind, such as an exceeded limit. */
  public DecoderException(ErrorCode errorCode, String reason, @Nullable Throwable cause) {
    super(reason, cause);
    this.errorCode = errorCode;
  }
}
