package dev.kinora.io.internal;

import dev.kinora.ErrorCode;
import dev.kinora.data.Cancellation;
import dev.kinora.data.LoadException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Turns what the platform throws into what a {@code DataSource} may throw. */
public final class Failures {
  private Failures() {}

  /**
   * Returns an {@link InterruptedIOException} if the caller ended the operation, whatever that made
   * it throw, and otherwise a {@link LoadException}.
   */
  public static IOException translate(
      IOException failure,
      URI uri,
      Cancellation cancellation,
      Function<IOException, String> reason) {
    if (cancellation.isCancelled()) {
      return new InterruptedIOException("cancelled");
    } else if (isInterruption(failure) && Thread.currentThread().isInterrupted()) {
      return new InterruptedIOException("interrupted");
    } else if (failure instanceof LoadException) {
      return failure;
    }
    return new LoadException(ErrorCode.IO, uri, reason.apply(failure), failure);
  }

  /** Returns the error for a range that starts past the end of its resource. */
  public static LoadException pastEnd(URI uri, long position) {
    return new LoadException(ErrorCode.IO, uri, "position " + position + " is past the end");
  }

  /** Returns the error for a stream that cannot start anywhere but at its beginning. */
  public static LoadException notSeekable(URI uri) {
    return new LoadException(ErrorCode.UNSUPPORTED, uri, "cannot seek in this stream");
  }

  /** Returns a failure followed by its causes, the deepest last. */
  public static List<Throwable> chain(Throwable failure) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable t = failure; t != null && !chain.contains(t); t = t.getCause()) {
      chain.add(t);
    }
    return chain;
  }

  /** Closes something that was only read, so that failing to loses nothing. */
  public static void closeQuietly(Closeable closeable) {
    try {
      closeable.close();
    } catch (IOException ignored) {
      // See above.
    }
  }

  private static boolean isInterruption(IOException failure) {
    return failure instanceof ClosedByInterruptException
        || (failure instanceof InterruptedIOException
            && !(failure instanceof SocketTimeoutException));
  }
}
