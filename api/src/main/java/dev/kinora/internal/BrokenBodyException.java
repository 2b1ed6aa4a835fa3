package dev.kinora.internal;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import java.io.IOException;
import java.net.URI;

/**
 * A body broke off that is worth asking for again, but only from its start. Whether that is of use
 * is for the reader to know.
 */
public final class BrokenBodyException extends LoadException {
  /** What broke it. Whoever gives up throws this, so that no caller tries all over again. */
  public final LoadException failure;

  private final String message;

  /** Creates one with the message of its cause, which may be the break itself. */
  public BrokenBodyException(URI uri, IOException cause, IOException failure) {
    super(ErrorCode.IO, uri, "the body broke off", cause);
    this.failure = LoadException.from(failure, uri);
    message = LoadException.from(cause, uri).getMessage();
  }

  @Override
  public String getMessage() {
    return message;
  }
}
