package dev.kinora.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** A resource on this machine. One that cannot seek is a pipe or a device, whose reads block. */
record LocalResource(URI uri, InputStream input, long length, boolean isSeekable)
    implements Resource {
  @Override
  public void abort() {
    if (!isSeekable) {
      Failures.closeQuietly(input);
    }
  }

  @Override
  public String explain(IOException failure) {
    return reason(failure);
  }

  static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof EOFException) {
      return "the file ended early";
    }
    String text = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    return text == null
        ? "cannot be read"
        : text.toLowerCase(Locale.ROOT).replaceAll("\\p{Cc}", "");
  }
}
