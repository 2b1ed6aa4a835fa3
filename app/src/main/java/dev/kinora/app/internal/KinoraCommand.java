package dev.kinora.app.internal;

import static java.util.Objects.requireNonNull;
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
import dev.kinora.player.Kinora;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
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
  private static final Map<String, BiFunction<Terminal, Abort, Action>> COMMANDS = listCommands();

  /** The commands that are sure to need FFmpeg, which loads while their options are read. */
  private static final Set<String> DECODING = Set.of("play", "demo", "probe", "check");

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
      if (args.isEmpty() && Display.problem().isEmpty()) {
        new PlayCommand(terminal, abort).run();
        return 0;
      } else if (args.isEmpty()) {
        terminal.notes(
            commands(COMMANDS.keySet(), terminal, abort).getUsageMessage().lines().toList());
        return MISUSED;
      }
      List<String> full = DefaultCommand.apply(args, COMMANDS.keySet());
      String name = full.get(0);
      if (DECODING.contains(name)) {
        Kinora.warmUp();
      }
      // Reading a command's options from its annotations is slow, so only help pays for all.
      boolean standsAlone = COMMANDS.containsKey(name) && !name.equals("completion");
      CommandLine commands =
          commands(standsAlone ? Set.of(name) : COMMANDS.keySet(), terminal, abort);
      execute(commands.parseArgs(full.toArray(String[]::new)), terminal);
      return 0;
    } catch (ParameterException e) {
      terminal.error(UsageMessage.of(e, args), null);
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

  private static Map<String, BiFunction<Terminal, Abort, Action>> listCommands() {
    Map<String, BiFunction<Terminal, Abort, Action>> commands = new LinkedHashMap<>();
    commands.put("play", PlayCommand::new);
    commands.put("demo", DemoCommand::new);
    commands.put("probe", ProbeCommand::new);
    commands.put("cues", (terminal, abort) -> new CuesCommand(terminal));
    commands.put("snapshot", SnapshotCommand::new);
    commands.put("simulate", SimulateCommand::new);
    commands.put("check", CheckCommand::new);
    commands.put("download", DownloadCommand::new);
    commands.put("completion", (terminal, abort) -> new CompletionCommand(terminal));
    return commands;
  }

  private static CommandLine commands(Set<String> names, Terminal terminal, Abort abort) {
    CommandLine commands = new CommandLine(new KinoraCommand(terminal));
    for (String name : names) {
      commands.addSubcommand(requireNonNull(COMMANDS.get(name)).apply(terminal, abort));
    }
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
