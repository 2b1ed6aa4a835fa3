package dev.kinora.app.internal.cli;

import static java.util.Objects.requireNonNull;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sends logged warnings to the terminal, from when something first logs; in most runs nothing does.
 */
public final class LogSetup {
  private static volatile @Nullable Terminal target;

  /** The JDK calls this in place of reading its own configuration. */
  public LogSetup() {
    Logger root = Logger.getLogger("");
    root.setLevel(Level.WARNING);
    root.addHandler(new TerminalLog(requireNonNull(target)));
  }

  public static void install(Terminal terminal) {
    target = terminal;
    System.setProperty("java.util.logging.config.class", LogSetup.class.getName());
  }
}
