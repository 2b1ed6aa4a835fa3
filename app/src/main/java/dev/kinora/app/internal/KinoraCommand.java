package dev.kinora.app.internal;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.app.internal.check.CheckCommand;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.Failures;
import dev.kinora.app.internal.cli.Terminal;
import dev.kinora.app.internal.cli.UsageException;
import dev.kinora.app.internal.completion.CompletionCommand;
import dev.kinora.app.internal.cues.CuesCommand;
import dev.kinora.app.internal.download.DownloadCommand;
import dev.kinora.app.internal.play.DemoCommand;
import dev.kinora.app.internal.play.PlayCommand;
import dev.kinora.app.internal.probe.ProbeCommand;
import dev.kinora.app.internal.simulate.SimulateCommand;
import dev.kinora.app.internal.snapshot.SnapshotCommand;
import dev.kinora.app.internal.window.Display;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The list of commands. It turns whatever goes wrong in one into a line and an exit code. */
@Command(
    name = "kinora",
    description = "Plays and inspects video and audio, from files and URLs.",
    customSynopsis = {
      "kinora COMMAND [OPTION...] [URI...]",
      "       kinora [OPTION...] URI...   (the same as play)"
    },
    footer = {
      "",
      "A time is seconds or [h:]mm:ss[.fff]. Exit codes: 0 success, 1 a media, network or file"
          + " failure, 2 wrong usage. 'kinora COMMAND --help' lists a command's options."
    },
    sortOptions = false)
public final class KinoraCommand {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;

  private final Terminal terminal;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 1001,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private KinoraCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      order = 1000,
      description = "Add the stack trace to each error and warning.")
  void setVerbose(boolean verbose) {
    terminal.setVerbose(verbose);
  }

  /** Runs a command line to its end, and returns the exit code. */
  public static int run(List<String> args, Terminal terminal, Abort abort) {
    try {
      CommandLine commands = commands(terminal, abort);
      if (args.isEmpty() && Display.problem().isEmpty()) {
        new PlayCommand(terminal, abort).run();
        return 0;
      } else if (args.isEmpty()) {
        terminal.notes(commands.getUsageMessage().lines().toList());
        return MISUSED;
      }
      List<String> full = DefaultCommand.apply(args, commands.getSubcommands().keySet());
      execute(commands.parseArgs(full.toArray(String[]::new)), terminal);
      return 0;
    } catch (ParameterException e) {
      terminal.error(UsageMessage.of(e), null);
      return MISUSED;
    } catch (UsageException e) {
      terminal.error(e.getMessage(), null);
      return MISUSED;
    } catch (Abort.Stopped e) {
      return FAILED;
    } catch (Exception | Error e) {
      terminal.error(Failures.of(e).getMessage(), e);
      return FAILED;
    }
  }

  private static CommandLine commands(Terminal terminal, Abort abort) {
    CommandLine commands =
        new CommandLine(new KinoraCommand(terminal))
            .addSubcommand(new PlayCommand(terminal, abort))
            .addSubcommand(new DemoCommand(terminal, abort))
            .addSubcommand(new ProbeCommand(terminal, abort))
            .addSubcommand(new CuesCommand(terminal))
            .addSubcommand(new SnapshotCommand(terminal, abort))
            .addSubcommand(new SimulateCommand(terminal, abort))
            .addSubcommand(new CheckCommand(terminal, abort))
            .addSubcommand(new DownloadCommand(terminal, abort))
            .addSubcommand(new CompletionCommand(terminal));
    // A file's name may start with "@", and a script may override an option that it was given.
    return commands
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true);
  }

  private static void execute(ParseResult parsed, Terminal terminal) throws Exception {
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isVersionHelpRequested()) {
      String version = KinoraCommand.class.getPackage().getImplementationVersion();
      terminal.print("kinora " + requireNonNullElse(version, "(not packaged)") + "\n");
    } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      terminal.print(chosen.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (chosen.commandSpec().userObject() instanceof Action action) {
      action.run();
    } else {
      throw new UsageException("give a command or something to play; see 'kinora --help'");
    }
  }
}
