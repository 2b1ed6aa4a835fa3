package dev.kinora.app.internal.mpris;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the socket of the session's bus. */
final class SessionBus {
  private static final Pattern PATH = Pattern.compile("(?:^|;)unix:(?:[^;]*,)?path=([^,;]+)");

  private SessionBus() {}

  /** Java cannot reach an abstract socket, and no bus is ever started. */
  static Optional<Path> socket(Map<String, String> environment) {
    String addresses = environment.getOrDefault("DBUS_SESSION_BUS_ADDRESS", "");
    try {
      return addresses.isEmpty()
          ? Optional.ofNullable(environment.get("XDG_RUNTIME_DIR"))
              .map(folder -> Path.of(folder, "bus"))
          : PATH.matcher(addresses)
              .results()
              .findFirst()
              .map(found -> Path.of(URLDecoder.decode(found.group(1).replace("+", "%2B"), UTF_8)));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
