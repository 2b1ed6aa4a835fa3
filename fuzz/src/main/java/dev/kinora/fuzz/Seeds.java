package dev.kinora.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads inputs from files. */
public final class Seeds {
  private Seeds() {}

  /**
   * Returns the project's fixtures that match a glob, such as {@code webm/*.{webm,mkv}}.
   *
   * @throws NoSuchFileException if none does
   */
  public static List<byte[]> fixtures(String glob) throws IOException {
    Path root = Path.of(System.getProperty("kinora.fixtures"));
    PathMatcher matcher = root.getFileSystem().getPathMatcher("glob:" + glob);
    List<byte[]> seeds = new ArrayList<>();
    for (Path file : filesBelow(root)) {
      if (matcher.matches(root.relativize(file))) {
        seeds.add(Files.readAllBytes(file));
      }
    }
    if (seeds.isEmpty()) {
      throw new NoSuchFileException(glob);
    }
    return seeds;
  }

  /** Returns texts as UTF-8. */
  public static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
  }

  /** Returns the files below a folder in order, or none if there is no such folder. */
  static List<Path> filesBelow(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
