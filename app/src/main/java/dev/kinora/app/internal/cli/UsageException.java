package dev.kinora.app.internal.cli;

import static java.util.Objects.requireNonNull;

/** The command line asks for something that cannot be meant. */
public final class UsageException extends Exception {
  public UsageException(String message) {
    super(message);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
