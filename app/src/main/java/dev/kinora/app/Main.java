package dev.kinora.app;

import dev.kinora.app.internal.KinoraCommand;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.TerminalLog;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.time.Duration;
import java.util.List;

/** Connects the kinora command to the process: its streams, its log, its signals and its exit. */
public final class Main {
  /** How long a command may take to finish its files once the process is told to end. */
  private static final long GRACE_SECONDS = 5;

  private Main() {}

  public static void main(String[] args) {
    Terminal terminal =
        new Terminal(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("kinora.terminal"));
    Abort abort = new Abort();
    TerminalLog.install(terminal);
    Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> abort.fail(fault));
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> abort.stop(Duration.ofSeconds(GRACE_SECONDS))));
    System.exit(KinoraCommand.run(List.of(args), terminal, abort));
  }
}
