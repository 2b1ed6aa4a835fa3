package dev.kinora.app.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Puts the parser's complaints into one line that says where to look next. */
final class UsageMessage {
  private UsageMessage() {}

  static String of(ParameterException problem, List<String> args) {
    CommandLine.Model.CommandSpec command = problem.getCommandLine().getCommandSpec();
    String help = "; see '" + command.qualifiedName() + " --help'";
    if (problem instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      String option = unmatched.getUnmatched().get(0).replaceFirst("(?s)=.*", "");
      return "unknown option "
          + option
          + Spelling.nearest(option, command.optionsMap().keySet())
              .map(meant -> "; did you mean " + meant + "?")
              .orElse(help);
    }
    if (problem instanceof UnmatchedArgumentException unmatched) {
      if (args.stream().anyMatch(arg -> arg.startsWith("--header"))) {
        // It may be a word of the header's value.
        return "unexpected argument; a header needs quotes, as in --header 'Name: value'";
      }
      return "unexpected argument '" + withoutKeys(unmatched.getUnmatched().get(0)) + "'" + help;
    }
    String message = withoutKeys(requireNonNullElse(problem.getMessage(), "wrong usage"));
    return Character.toLowerCase(message.charAt(0)) + message.substring(1) + help;
  }

  /**
   * The parser quotes an argument that is out of place, which may be one meant for --key or
   * --header.
   */
  private static String withoutKeys(String text) {
    return text.replaceAll("(?s)'--header=.*'", "'--header'")
        .replaceAll("[-\\p{XDigit}]{32,}", "...");
  }
}
