package dev.kinora.fuzz;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds the targets by the names of their classes. */
final class Targets {
  private static final String PACKAGE = "dev.kinora.fuzz.target";
  private static final String ENDING = "Target.class";

  private Targets() {}

  static List<String> names() throws IOException {
    return List.copyOf(classes().keySet());
  }

  static FuzzTarget named(String name) throws IOException {
    String type = classes().get(name);
    if (type == null) {
      throw new IllegalArgumentException("No target is named " + name + "; there are " + names());
    }
    try {
      return Class.forName(type).asSubclass(FuzzTarget.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " must be public, and take no arguments", e);
    }
  }

  private static SortedMap<String, String> classes() throws IOException {
    URL root = Targets.class.getProtectionDomain().getCodeSource().getLocation();
    Path folder = Path.of(URI.create(root.toString())).resolve(PACKAGE.replace('.', '/'));
    SortedMap<String, String> classes = new TreeMap<>();
    for (Path file : Seeds.filesBelow(folder)) {
      String name = file.getFileName().toString();
      if (name.endsWith(ENDING) && !name.contains("$")) {
        String stem = name.substring(0, name.length() - ENDING.length());
        classes.put(
            stem.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT),
            PACKAGE + "." + stem + "Target");
      }
    }
    return classes;
  }
}
