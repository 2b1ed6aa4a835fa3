package dev.kinora.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Linux says of this process. */
public final class ProcessStatus {
  private ProcessStatus() {}

  /** Returns a figure of {@code /proc/self/status}, or NaN on another system. */
  public static double number(String name) throws IOException {
    Path status = Path.of("/proc/self/status");
    return numberIn(Files.exists(status) ? Files.readString(status) : "", name);
  }

  /** Returns the number after a name and a colon, or NaN. */
  public static double numberIn(String text, String name) {
    Matcher match = Pattern.compile(name + ":\\s*(\\d+)").matcher(text);
    return match.find() ? Double.parseDouble(match.group(1)) : Double.NaN;
  }
}
