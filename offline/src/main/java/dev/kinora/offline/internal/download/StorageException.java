package dev.kinora.offline.internal.download;

import dev.kinora.ErrorCode;
import dev.kinora.data.LoadException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** The disk has failed, so that another server would not help. */
final class StorageException extends LoadException {
  StorageException(Path folder, IOException cause) {
    super(ErrorCode.IO, folder.toUri(), "cannot write there: " + reason(cause), cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String text = cause instanceof FileSystemException file ? file.getReason() : cause.getMessage();
    return text == null || text.isEmpty()
        ? cause.getClass().getSimpleName()
        : Character.toLowerCase(text.charAt(0)) + text.substring(1);
  }
}
