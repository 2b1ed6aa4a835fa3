package dev.kinora.compat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles the Java blocks of the documentation. A block that begins with an import stands as it
 * is. Any other is given the imports below, and is a class or else statements about a {@code
 * player}.
 */
class DocumentedExamplesTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final String IMPORTS =
      Stream.of(
              "dev.kinora.*",
              "dev.kinora.analytics.*",
              "dev.kinora.engine.audio.*",
              "dev.kinora.data.*",
              "dev.kinora.ffmpeg.*",
              "dev.kinora.io.*",
              "dev.kinora.offline.*",
              "dev.kinora.metadata.*",
              "dev.kinora.paint.*",
              "dev.kinora.player.*",
              "dev.kinora.streaming.*",
              "dev.kinora.swing.*",
              "dev.kinora.testkit.*",
              "dev.kinora.text.*",
              "dev.kinora.time.*",
              "java.net.URI",
              "java.nio.*",
              "java.nio.file.*",
              "java.time.Duration",
              "java.util.*",
              "java.util.concurrent.*",
              "java.util.function.*",
              "javax.swing.*")
          .collect(Collectors.joining("; import ", "import ", "; "));

  @TempDir Path folder;

  static List<String> pagesWithExamples() throws IOException {
    List<String> found = new ArrayList<>();
    for (String page : Manual.pages().toList()) {
      if (Files.readString(Manual.ROOT.resolve(page)).contains("```java")) {
        found.add(page);
      }
    }
    return found;
  }

  @ParameterizedTest
  @MethodSource("pagesWithExamples")
  void everyExampleCompiles(String page) throws IOException {
    assertThat(errorsIn(Files.readString(Manual.ROOT.resolve(page)))).isEmpty();
  }

  @Test
  void aWrongExampleIsReportedWithItsLine() throws IOException {
    assertThat(errorsIn("Text\n\n```java\nplayer.play();\nplayer.fly();\n```\n"))
        .singleElement()
        .asString()
        .startsWith("line 5:")
        .contains("fly");
  }

  private List<String> errorsIn(String page) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      String name = "Example" + sources.size();
      // With these in front, the compiler's line numbers are the page's.
      String blankLines = page.substring(0, block.start(1)).replaceAll("[^\n]", "");
      sources.add(
          Files.writeString(
              folder.resolve(name + ".java"), blankLines + completed(name, block.group(1))));
    }
    assertThat(sources).as("examples").isNotEmpty();

    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    List<String> options =
        List.of(
            "-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path"));
    try (StandardJavaFileManager files = compiler.getStandardFileManager(errors, null, UTF_8)) {
      compiler
          .getTask(null, files, errors, options, null, files.getJavaFileObjectsFromPaths(sources))
          .call();
    }
    return errors.getDiagnostics().stream()
        .map(error -> "line " + error.getLineNumber() + ": " + error.getMessage(null))
        .toList();
  }

  private static String completed(String name, String block) {
    if (block.startsWith("import ")) {
      return block;
    }
    return block.startsWith("class ")
        ? IMPORTS + block
        : "%sclass %s { void run(KinoraPlayer player) throws Exception { %s}}"
            .formatted(IMPORTS, name, block);
  }
}
