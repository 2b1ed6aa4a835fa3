package dev.kinora.data;

import static java.util.Objects.requireNonNull;

import dev.kinora.ErrorCode;
import dev.kinora.internal.Secrets;
import dev.kinora.internal.Unforeseen;
import java.io.IOException;
import java.io.UncheckedIOException;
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

  /** Creates the exception with what caused it. */
  public LoadException(ErrorCode errorCode, URI uri, String reason, @Nullable Throwable cause) {
    super(Secrets.hide(Uris.describe(uri) + ": " + reason), Secrets.hide(cause));
    this.errorCode = errorCode;
  }

  /**
   * Describes anything that ended the loading of a resource. One that is described already stays as
   * it is.
   */
  public static LoadException from(Throwable failure, URI uri) {
    Throwable cause =
        failure instanceof UncheckedIOException wrapper
            ? requireNonNull(wrapper.getCause())
            : failure;
    if (cause instanceof LoadException known) {
      return known;
    }
    return new LoadException(
        cause instanceof IOException ? ErrorCode.IO : ErrorCode.INTERNAL,
        uri,
        Unforeseen.reason(cause),
        cause);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
