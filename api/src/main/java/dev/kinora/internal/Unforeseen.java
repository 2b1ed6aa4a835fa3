package dev.kinora.internal;

import java.io.IOException;

/** Words for failures that nobody foresaw. */
public final class Unforeseen {
  private Unforeseen() {}

  /**
   * Returns one line about a throwable, naming its class where the message alone says too little.
   */
  public static String reason(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory";
    }
    String message =
        failure.getMessage() == null ? "" : failure.getMessage().lines().findFirst().orElse("");
    boolean speaksForItself =
        failure instanceof IOException || failure instanceof UnsatisfiedLinkError;
    if (speaksForItself && !message.isEmpty()) {
      return message;
    }
    return failure.getClass().getSimpleName() + (message.isEmpty() ? "" : ": " + message);
  }
}
