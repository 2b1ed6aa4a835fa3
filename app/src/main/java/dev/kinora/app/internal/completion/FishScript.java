package dev.kinora.app.internal.completion;

import java.util.Locale;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes completions for fish, which picocli does not. */
final class FishScript {
  private final StringBuilder script = new StringBuilder();
  private final String program;

  private FishScript(String program) {
    this.program = program;
  }

  static String of(CommandSpec root) {
    FishScript fish = new FishScript(root.name());
    String seen = "__fish_seen_subcommand_from ";
    fish.addArguments("not " + seen + String.join(" ", root.subcommands().keySet()), root);
    root.subcommands()
        .forEach(
            (name, command) -> {
              CommandSpec spec = command.getCommandSpec();
              fish.add(
                  "__fish_use_subcommand", " -a " + name + described(spec.usageMessage().header()));
              fish.addArguments(seen + name, spec);
            });
    return fish.script.toString();
  }

  private void addArguments(String condition, CommandSpec command) {
    for (OptionSpec option : command.options()) {
      StringBuilder rule = new StringBuilder();
      for (String name : option.names()) {
        rule.append(
            name.startsWith("--") ? " -l " + name.substring(2) : " -s " + name.substring(1));
      }
      if (option.arity().max() > 0) {
        rule.append(option.paramLabel().matches("FILE|DIR") ? " -r" : " -x")
            .append(choices(option));
      }
      add(condition, rule + described(option.description()));
    }
    for (ArgSpec parameter : command.positionalParameters()) {
      if (parameter.completionCandidates() != null) {
        add(condition, " -f" + choices(parameter));
      }
    }
  }

  private void add(String condition, String rule) {
    script.append("complete -c %s -n %s%s\n".formatted(program, quoted(condition), rule));
  }

  private static String choices(ArgSpec argument) {
    Iterable<String> choices = argument.completionCandidates();
    return choices == null
        ? ""
        : " -a " + quoted(String.join(" ", choices).toLowerCase(Locale.ROOT));
  }

  /** The first sentence is as much as a menu has room for. */
  private static String described(String[] lines) {
    return " -d " + quoted(String.join(" ", lines).replaceFirst("\\.( .*|$)", ""));
  }

  private static String quoted(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
