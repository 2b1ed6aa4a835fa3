package dev.kinora.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void aStatusIsRewrittenInPlaceAndMakesWayForAMessage() {
    Terminal terminal = terminal(true);
    terminal.status("one");
    terminal.status("two");
    terminal.warn("careful", null);
    assertThat(err.toString(UTF_8))
        .isEqualToNormalizingNewlines("\r\033[Kone\r\033[Ktwo\r\033[Kkinora: warning: careful\n");
  }

  @Test
  void aMessageIsOneLineWithoutControlCodes() {
    terminal(false).error("a\r\nb\033]0;x\007 " + Character.toString(0x202E) + "é😀", null);
    assertThat(err.toString(UTF_8).lines()).containsExactly("kinora: a b?]0;x? ?é😀");
  }

  @Test
  void aLoggedWarningIsOneLineWithoutItsTrace() {
    LogRecord entry = new LogRecord(Level.WARNING, "A listener threw");
    entry.setThrown(new IllegalStateException("oops"));
    new TerminalLog(terminal(false)).publish(entry);
    assertThat(err.toString(UTF_8).lines())
        .containsExactly(
            "kinora: warning: A listener threw: java.lang.IllegalStateException: oops");
  }

  private Terminal terminal(boolean interactive) {
    return new Terminal(OutputStream.nullOutputStream(), err, interactive);
  }
}
