package dev.kinora.compat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.app.internal.KinoraCommand;
import dev.kinora.app.internal.cli.Abort;
import dev.kinora.app.internal.cli.Terminal;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The commands and the flags that the help of {@code kinora} offers. */
final class CommandFlags {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  ");

  /** The equals sign says that the flag takes a value. */
  private static final Pattern FLAG = Pattern.compile("(?m)^  (?:(-\\w), |    )(--[\\w-]+=?)");

  private CommandFlags() {}

  static Listing read() {
    Listing listing = new Listing();
    addFlags("kinora", help("--help"), listing);
    COMMAND
        .matcher(help("--help"))
        .results()
        .map(command -> command.group(1))
        .forEach(name -> addFlags("kinora " + name, help(name, "--help"), listing));
    return listing;
  }

  private static void addFlags(String command, String help, Listing listing) {
    for (MatchResult flag : FLAG.matcher(help).results().toList()) {
      listing.add(command, flag.group(2));
      if (flag.group(1) != null) {
        listing.add(command, flag.group(1) + " for " + flag.group(2));
      }
    }
  }

  private static String help(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(KinoraCommand.run(List.of(args), new Terminal(out, out, false), new Abort()))
        .isZero();
    return out.toString(UTF_8);
  }
}
