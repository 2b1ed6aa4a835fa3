package dev.kinora.app;

import dev.kinora.app.internal.KinoraCommand;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.LogSetup;
import dev.kinora.app.internal.cli.Terminal;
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
    LogSetup.install(terminal);
    // picocli would search every jar for Groovy, and load classes for values that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> abort.fail(fault));
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> abort.stop(Duration.ofSeconds(GRACE_SECONDS))));
    System.exit(KinoraCommand.run(List.of(args), terminal, abort));
  }
}
