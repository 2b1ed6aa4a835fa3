package dev.kinora.app.internal;

import dev.kinora.app.internal.cli.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads {@code kinora URI...} as {@code kinora play URI...}, and catches a mistyped command. */
final class DefaultCommand {
  private static final Set<String> GLOBAL_OPTIONS =
      Set.of("-v", "--verbose", "-h", "--help", "-V", "--version");
  private static final Pattern WORD = Pattern.compile("[A-Za-z]+");

  private DefaultCommand() {}

  /** Returns the arguments with the command spelled out. */
  static List<String> apply(List<String> args, Set<String> commands) throws UsageException {
    int at = (int) args.stream().takeWhile(GLOBAL_OPTIONS::contains).count();
    if (at == args.size() || commands.contains(args.get(at))) {
      return args;
    }
    List<String> full = new ArrayList<>(args);
    String first = args.get(at);
    if (first.equals("help")) {
      full.set(at, "--help");
    } else if (WORD.matcher(first).matches() && !Files.exists(Path.of(first))) {
      throw new UsageException(
          "'%s' is neither a command nor a file; %s"
              .formatted(
                  first,
                  Spelling.nearest(first, commands)
                      .map(meant -> "did you mean '" + meant + "'?")
                      .orElse("the commands are " + String.join(", ", commands))));
    } else {
      full.add(at, "play");
    }
    return full;
  }
}
