package dev.kinora.testkit.internal;

import static dev.kinora.internal.Checks.checkArgument;

import dev.kinora.testkit.FrameHash;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds this project's own test media, which {@code fixtures/make} writes. */
public final class Fixtures {
  private Fixtures() {}

  /** Returns the file with a name such as {@code playback/clip.mp4}. */
  public static Path path(String name) {
    Path file = Path.of(System.getProperty("kinora.fixtures", "../fixtures/media"), name);
    checkArgument(Files.exists(file), "The fixture must exist", file);
    return file.toAbsolutePath().normalize();
  }

  /** Returns the file's bytes. */
  public static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the pictures of a fixture as FFmpeg's own tool decoded them. */
  public static List<FrameHash> frames(String name) {
    return new String(bytes(name + ".frames"), StandardCharsets.US_ASCII)
        .lines()
        .map(line -> line.split(" ", 2))
        .map(words -> new FrameHash(Long.parseLong(words[0]), words[1]))
        .toList();
  }
}
