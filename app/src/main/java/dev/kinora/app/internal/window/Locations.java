package dev.kinora.app.internal.window;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what is dropped, pasted or typed as paths and URLs. */
final class Locations {
  private static final Pattern URL = Pattern.compile("(?i)(https?://|file:/).+");

  private Locations() {}

  static boolean mayBeIn(DataFlavor... flavors) {
    return Stream.of(flavors)
        .anyMatch(
            flavor -> flavor.isFlavorJavaFileListType() || flavor.equals(DataFlavor.stringFlavor));
  }

  /** A link from a browser can come as a list of no files, with the URL as text. */
  static List<String> in(Transferable data) {
    if (read(data, DataFlavor.javaFileListFlavor) instanceof List<?> files && !files.isEmpty()) {
      return files.stream().map(String::valueOf).toList();
    }
    return read(data, DataFlavor.stringFlavor) instanceof String text ? in(text) : List.of();
  }

  /** Returns the lines that are a URL or a full path. Windows copies a path with quotes. */
  static List<String> in(String text) {
    return text.lines()
        .map(line -> line.strip().replaceFirst("^\"(.*)\"$", "$1"))
        .filter(line -> URL.matcher(line).matches() || new File(line).isAbsolute())
        .toList();
  }

  private static @Nullable Object read(Transferable data, DataFlavor flavor) {
    try {
      return data.getTransferData(flavor);
    } catch (UnsupportedFlavorException | IOException e) {
      return null;
    }
  }
}
