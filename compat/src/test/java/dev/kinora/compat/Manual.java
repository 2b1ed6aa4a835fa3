package dev.kinora.compat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The Markdown pages that a user reads: those at the root of the project, and those in docs. */
final class Manual {
  /** Tests run in their module's folder. */
  static final Path ROOT = Path.of("..");

  private Manual() {}

  /** Returns the path of each page from the root. */
  static Stream<String> pages() throws IOException {
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .map(file -> ROOT.relativize(file).toString())
          .filter(name -> name.endsWith(".md"))
          .sorted()
          .toList()
          .stream();
    }
  }
}
