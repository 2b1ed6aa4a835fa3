package dev.kinora.app.internal.terminal;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Turns the bytes that a terminal sends into the names that {@code Shortcut} has for keys. */
final class KeyReader {
  static final String SUSPEND = "Ctrl-Z";

  private static final int ESCAPE = 0x1B;

  private final InputStream in;

  KeyReader(InputStream in) {
    this.in = in;
  }

  /** Returns the next key, which is empty if it has no name, or null at the end of the input. */
  @Nullable String next() throws IOException {
    int code = in.read();
    while (code == ESCAPE) {
      code = in.read();
      if (code == '[' || code == 'O') {
        return sequence();
      }
    }
    return switch (code) {
      case -1 -> null;
      case ' ' -> "Space";
      case '\b', 0x7F -> "Backspace";
      case 0x1A -> SUSPEND;
      default -> code > ' ' && code < 0x7F ? Character.toString(code) : "";
    };
  }

  /** ECMA-48, 5.4: parameters, then a final byte from 0x40. A second parameter is Shift or such. */
  private String sequence() throws IOException {
    StringBuilder parameters = new StringBuilder();
    int code = in.read();
    for (; code >= ' ' && code < '@'; code = in.read()) {
      parameters.append((char) code);
    }
    return switch (code) {
      case 'A' -> "Up";
      case 'B' -> "Down";
      case 'C' -> "Right";
      case 'D' -> "Left";
      case 'H' -> "Home";
      case 'F' -> "End";
      case '~' ->
          switch (parameters.toString().replaceFirst(";.*", "")) {
            case "1", "7" -> "Home";
            case "4", "8" -> "End";
            case "5" -> "PageUp";
            case "6" -> "PageDown";
            default -> "";
          };
      default -> "";
    };
  }
}
