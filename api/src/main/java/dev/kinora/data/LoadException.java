package dev.kinora.data;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import java.io.IOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A resource could not be read or understood. The message is {@code resource: reason}. */
public class LoadException extends IOException {
  /** The kind of failure. */
  public final ErrorCode errorCode;

  /**
   * Creates the exception.
   *
   * @param reason a short phrase in lower case, such as "no such file"
   */
  public LoadException(ErrorCode errorCode, URI uri, String reason) {
    this(errorCode, uri, reason, null);
  }

  public LoadException(ErrorCode errorCode, URI uri, String reason, @Nullable Throwable cause) {
    super(Uris.describe(uri) + ": " + reason, cause);
    this.errorCode = errorCode;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
