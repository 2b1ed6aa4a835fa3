package dev.kinora.app.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The terminal on standard input. Java 17 cannot set its mode, so {@code stty} does. */
final class Tty {
  /** A further Ctrl-C reaches {@code stty} too, and may end it before it has done its work. */
  private static final int RESTORE_ATTEMPTS = 3;

  private @Nullable String savedMode;
  private boolean closed;

  static boolean exists() {
    return output("stty", "-g").isPresent();
  }

  /** A background job that reads the terminal or sets its mode is stopped by the system. */
  static boolean isForeground() {
    try {
      // After the name come the state, parent, group, session, terminal and the terminal's group.
      String stat = Files.readString(Path.of("/proc/self/stat"), StandardCharsets.ISO_8859_1);
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return fields[2].equals(fields[5]);
    } catch (IOException e) {
      String pid = Long.toString(ProcessHandle.current().pid());
      return output("ps", "-o", "stat=", "-p", pid).orElse("").contains("+");
    }
  }

  /**
   * Has keys arrive at once and unseen. Ctrl-C stays a signal, but Ctrl-Z becomes a key, so that
   * the mode can be restored before the job stops.
   *
   * @return whether that worked
   */
  synchronized boolean takeKeys() {
    if (closed) {
      return false;
    }
    savedMode = output("stty", "-g").orElse(null);
    return savedMode != null
        && output("stty", "-icanon", "-echo", "min", "1", "time", "0", "susp", "undef").isPresent();
  }

  /** Stops the whole job as Ctrl-Z would, and returns when it has been continued. */
  void suspend() {
    restore();
    Optional<String> unused = output("sh", "-c", "kill -s TSTP 0");
  }

  synchronized boolean isClosed() {
    return closed;
  }

  synchronized void close() {
    closed = true;
    restore();
  }

  private synchronized void restore() {
    for (int i = 0; i < RESTORE_ATTEMPTS && savedMode != null && isForeground(); i++) {
      if (output("stty", savedMode).isPresent()) {
        savedMode = null;
      }
    }
  }

  /** Runs a program on this terminal, and returns what it wrote if it succeeded. */
  private static Optional<String> output(String... command) {
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectInput(ProcessBuilder.Redirect.INHERIT)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (InputStream out = process.getInputStream()) {
        String text = new String(out.readAllBytes(), UTF_8).strip();
        return process.waitFor() == 0 ? Optional.of(text) : Optional.empty();
      }
    } catch (IOException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }
}
