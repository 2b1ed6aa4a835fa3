package dev.kinora.app.internal.completion;

import static java.util.Objects.requireNonNull;

import dev.kinora.PlaybackException;
import dev.kinora.app.internal.cli.Action;
import dev.kinora.app.internal.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code kinora completion}. */
@Command(
    name = "completion",
    header = "Write a script that completes commands and options in a shell.",
    description = {
      "For bash:  source <(kinora completion bash)",
      "For zsh:   source <(kinora completion zsh)",
      "For fish:  kinora completion fish | source"
    })
public final class CompletionCommand implements Action {
  /** The script of picocli offers files only for a {@code Path}, and a URI here is a string. */
  private static final String FILES_OTHERWISE =
      """

      _complete_kinora_or_files() {
        _complete_kinora
        [ -z "${BASH_VERSION-}" ] || compopt -o default 2>/dev/null
      }
      complete -F _complete_kinora_or_files -o default kinora
      """;

  private final Terminal terminal;

  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "SHELL", description = "bash, zsh or fish.")
  Shell shell = Shell.bash;

  public CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() throws PlaybackException {
    CommandSpec root = requireNonNull(spec).root();
    // The options of play need no command before them.
    for (OptionSpec option :
        requireNonNull(root.subcommands().get("play")).getCommandSpec().options()) {
      if (root.findOption(option.longestName()) == null) {
        root.addOption(option.toBuilder().build());
      }
    }
    terminal.print(
        switch (shell) {
          case bash, zsh -> AutoComplete.bash(root.name(), root.commandLine()) + FILES_OTHERWISE;
          case fish -> FishScript.of(root);
        });
  }

  /** In lower case, as these names are what the shell offers. */
  enum Shell {
    bash,
    zsh,
    fish
  }
}
