package dev.kinora.app.internal.cli;

import dev.kinora.ErrorCode;
import dev.kinora.MediaItem;
import dev.kinora.PlaybackException;
import dev.kinora.data.Uris;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;

/** Gives whatever goes wrong a code and a line that a user can act on. */
public final class Failures {
  private Failures() {}

  /** Describes any fault, expected or not. */
  public static PlaybackException of(Throwable fault) {
    if (fault instanceof PlaybackException known) {
      return known;
    } else if (fault instanceof OutOfMemoryError) {
      return new PlaybackException(
          ErrorCode.LIMIT, "out of memory; give Java more, as with KINORA_OPTS=-Xmx2g", fault);
    }
    return new PlaybackException(
        ErrorCode.INTERNAL, "internal error: " + fault + " (--verbose shows where)", fault);
  }

  /** Describes a failure to create or write an output. */
  public static PlaybackException cannotWrite(Object name, IOException cause) {
    return new PlaybackException(
        ErrorCode.IO, "cannot write " + name + ": " + reason(cause), cause);
  }

  /** Describes a failure to read a folder that the user named. */
  public static PlaybackException cannotRead(Path folder, IOException cause) {
    return new PlaybackException(
        ErrorCode.IO, "cannot read " + folder + ": " + reason(cause), cause);
  }

  /** Describes something about a piece of media that keeps a command from its job. */
  public static PlaybackException unsuitable(MediaItem item, String reason) {
    return new PlaybackException(
        ErrorCode.UNSUPPORTED, Uris.describe(item.localConfiguration.uri) + ": " + reason);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException || cause instanceof NotDirectoryException) {
      return "no such folder";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String text = cause instanceof FileSystemException file ? file.getReason() : cause.getMessage();
    return text == null || text.isEmpty()
        ? cause.toString()
        : Character.toLowerCase(text.charAt(0)) + text.substring(1);
  }
}
