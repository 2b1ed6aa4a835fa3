package dev.kinora.app.internal.settings;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;

/** Where the app keeps its settings, its resume positions and its screenshots. */
public record Folders(Path settings, Path state, Path pictures) {
  /** Returns the platform's usual folders, or the one that the property kinora.home names. */
  public static Folders usual() {
    String own = System.getProperty("kinora.home", "");
    return own.isEmpty()
        ? of(
            System.getProperty("os.name", ""),
            System.getenv(),
            Path.of(System.getProperty("user.home", "")))
        : allIn(Path.of(own).toAbsolutePath());
  }

  public static Folders allIn(Path folder) {
    return new Folders(folder, folder, folder);
  }

  static Folders of(String system, Map<String, String> variables, Path accountHome) {
    if (system.startsWith("Windows")) {
      return new Folders(
          named(variables, "APPDATA", accountHome.resolve("AppData/Roaming")).resolve("Kinora"),
          named(variables, "LOCALAPPDATA", accountHome.resolve("AppData/Local")).resolve("Kinora"),
          picturesIn(accountHome));
    }
    // Java takes the home folder from the account, and other programs from the variable.
    Path home = named(variables, "HOME", accountHome);
    if (system.startsWith("Mac")) {
      Path support = home.resolve("Library/Application Support/Kinora");
      return new Folders(support, support, picturesIn(home));
    }
    return new Folders(
        named(variables, "XDG_CONFIG_HOME", home.resolve(".config")).resolve("kinora"),
        named(variables, "XDG_STATE_HOME", home.resolve(".local/state")).resolve("kinora"),
        picturesIn(home));
  }

  /** The XDG Base Directory Specification has an empty or relative value ignored. */
  private static Path named(Map<String, String> variables, String name, Path otherwise) {
    try {
      Path path = Path.of(variables.getOrDefault(name, ""));
      return path.isAbsolute() ? path : otherwise;
    } catch (InvalidPathException e) {
      return otherwise;
    }
  }

  private static Path picturesIn(Path home) {
    return Files.isDirectory(home.resolve("Pictures")) ? home.resolve("Pictures") : home;
  }
}
