package dev.kinora.app.internal.cli;

import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;

/** Shows the warnings that the player and its libraries log as one line each. */
public final class TerminalLog extends Handler {
  private final Terminal terminal;

  TerminalLog(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void publish(LogRecord entry) {
    Throwable cause = entry.getThrown();
    String message = new SimpleFormatter().formatMessage(entry);
    terminal.warn(cause == null ? message : message + ": " + cause, cause);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
