package dev.kinora;

import static java.util.Objects.requireNonNull;

import dev.kinora.internal.Secrets;
import org.jspecify.annotations.Nullable;

/** A failure of playback. The message is one line that names the resource and the cause. */
public class PlaybackException extends Exception {
  /** The kind of failure. */
  public final ErrorCode errorCode;

  /** Creates one without a cause. */
  public PlaybackException(ErrorCode errorCode, String message) {
    this(errorCode, message, null);
  }

  /** Creates one with what caused it. */
  public PlaybackException(ErrorCode errorCode, String message, @Nullable Throwable cause) {
    super(Secrets.hide(message), Secrets.hide(cause));
    this.errorCode = errorCode;
  }

  /** Returns the name of {@link #errorCode}. */
  public final String getErrorCodeName() {
    return errorCode.name();
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
