package dev.kinora.paint.internal.font;

import dev.kinora.text.internal.AttachedFonts;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The font files in the system's usual folders. Java lists installed fonts, but not their files.
 */
final class FontFolders {
  private static final int MAX_DEPTH = 6;

  private FontFolders() {}

  static boolean isFont(Path file) {
    return AttachedFonts.isFontName(file.toString()) && Files.isRegularFile(file);
  }

  /** The folders are read once, when they are first needed. */
  static Catalogue installed() {
    return Installed.CATALOGUE;
  }

  private static Catalogue read() {
    String home = System.getProperty("user.home");
    List<String> folders =
        File.separatorChar == '\\'
            ? List.of(
                System.getenv("WINDIR") + "\\Fonts",
                System.getenv("LOCALAPPDATA") + "\\Microsoft\\Windows\\Fonts")
            : List.of(
                home + "/.local/share/fonts",
                home + "/.fonts",
                home + "/Library/Fonts",
                "/usr/local/share/fonts",
                "/usr/share/fonts",
                "/Library/Fonts",
                "/System/Library/Fonts");
    Catalogue catalogue = new Catalogue();
    for (String folder : folders) {
      try (Stream<Path> files =
          Files.walk(Path.of(folder), MAX_DEPTH, FileVisitOption.FOLLOW_LINKS)) {
        files.filter(FontFolders::isFont).sorted().forEach(file -> add(catalogue, file));
      } catch (IOException | UncheckedIOException | InvalidPathException e) {
        PlatformFonts.LOG.log(System.Logger.Level.DEBUG, "No fonts in " + folder, e);
      }
    }
    return catalogue;
  }

  private static void add(Catalogue catalogue, Path file) {
    try {
      catalogue.add(file);
    } catch (IOException e) {
      PlatformFonts.LOG.log(System.Logger.Level.DEBUG, "Not a font: " + file, e);
    }
  }

  private static final class Installed {
    static final Catalogue CATALOGUE = read();
  }
}
