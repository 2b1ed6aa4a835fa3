package dev.kinora.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kinora.PlaybackException;
import dev.kinora.internal.Secrets;
import dev.kinora.view.internal.words.PlainText;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Standard output for results and standard error for all else, both in UTF-8. Any thread may write,
 * and nothing that goes to standard error can carry a control code.
 */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  private final OutputStream out;
  private final PrintStream err;
  private final boolean interactive;
  private volatile boolean verbose;
  private boolean statusShown;

  /**
   * Creates a terminal.
   *
   * @param interactive whether standard error is a screen on which a line can be rewritten
   */
  public Terminal(OutputStream out, OutputStream err, boolean interactive) {
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.interactive = interactive;
  }

  public boolean isInteractive() {
    return interactive;
  }

  public void setVerbose(boolean verbose) {
    this.verbose = verbose;
  }

  /** Writes a result as it is. */
  public void print(String text) throws PlaybackException {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw Failures.cannotWrite("standard output", e);
    }
  }

  /** Returns standard output as a stream that stays open when it is closed. */
  OutputStream results() {
    return new BufferedOutputStream(out) {
      @Override
      public void close() throws IOException {
        flush();
      }
    };
  }

  public void error(String message, @Nullable Throwable cause) {
    List<String> lines = new ArrayList<>(List.of("kinora: " + message));
    if (verbose && cause != null) {
      StringWriter trace = new StringWriter();
      cause.printStackTrace(new PrintWriter(trace));
      trace.toString().replace("\t", "    ").lines().forEach(lines::add);
    }
    notes(lines.stream().map(Secrets::hide).toList());
  }

  public void warn(String message, @Nullable Throwable cause) {
    error("warning: " + message, cause);
  }

  /** Writes lines to standard error. */
  public synchronized void notes(List<String> lines) {
    clearStatus();
    lines.forEach(line -> err.println(PlainText.line(line)));
  }

  /** Shows a line that the next one replaces, where the screen allows that. */
  public synchronized void status(String text) {
    if (interactive) {
      err.print(ERASE_LINE + PlainText.line(text));
      statusShown = true;
    } else {
      notes(List.of(text));
    }
  }

  public synchronized void clearStatus() {
    if (statusShown) {
      err.print(ERASE_LINE);
      statusShown = false;
    }
  }
}
