package dev.kinora.paint.internal.font;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses a face for each cluster of characters, among added, shipped and installed fonts. */
public final class FontLibrary {
  private static final int MAX_REMEMBERED = 8192;
  private static final Pattern FONT_FILE = Pattern.compile("(?i).*\\.(ttf|otf|ttc|otc)");

  private final Families added = new Families();
  private final Map<Query, Face> chosen = new HashMap<>();

  /** Returns whether this Java can draw text. If not, a warning has been logged once. */
  public boolean isUsable() {
    return !PlatformFonts.shipped().isEmpty();
  }

  /** Adds the font files in a directory, and logs those that cannot be read. */
  public void addDirectory(Path directory) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(directory)) {
      files =
          all.filter(
                  file -> FONT_FILE.matcher(file.toString()).matches() && Files.isRegularFile(file))
              .sorted()
              .toList();
    } catch (UncheckedIOException e) {
      throw new IOException("Cannot list " + directory, e);
    }
    if (!isUsable()) {
      return;
    }
    for (Path file : files) {
      try {
        Arrays.stream(Font.createFonts(file.toFile())).forEach(added::add);
      } catch (FontFormatException | IOException e) {
        PlatformFonts.LOG.log(
            Level.WARNING, "The font " + file + " was passed over: " + e.getMessage());
      }
    }
    chosen.clear();
  }

  /** Returns the best face that has a cluster; if none has, one that draws a box in its place. */
  public Face faceFor(String cluster, FontRequest request) {
    if (chosen.size() >= MAX_REMEMBERED) {
      chosen.clear();
    }
    return chosen.computeIfAbsent(new Query(cluster, request), query -> choose(cluster, request));
  }

  private Face choose(String cluster, FontRequest request) {
    int base = cluster.codePointAt(0);
    return search(cluster, request)
        .or(() -> search(Character.toString(base), request))
        .orElseGet(() -> Face.nearest(PlatformFonts.shipped(), request));
  }

  /** The installed fonts come late, because listing them is slow and most text can do without. */
  private Optional<Face> search(String cluster, FontRequest request) {
    Function<Stream<List<Face>>, Optional<Face>> first =
        families ->
            families
                .filter(family -> !family.isEmpty())
                .map(family -> Face.nearest(family, request))
                .filter(face -> face.covers(cluster))
                .findFirst();
    return first
        .apply(request.families().stream().map(this::family))
        .or(() -> first.apply(Stream.concat(Stream.of(PlatformFonts.shipped()), added.all())))
        .or(
            () ->
                first.apply(
                    FontNames.suiting(cluster.codePointAt(0), request.language()).stream()
                        .map(PlatformFonts.installed()::named)))
        .or(() -> first.apply(PlatformFonts.installed().all()));
  }

  private List<Face> family(String name) {
    if (FontNames.meansDefault(name) && added.named(name).isEmpty()) {
      return PlatformFonts.shipped();
    }
    return Stream.concat(Stream.of(name), FontNames.standIns(name).stream())
        .map(
            each ->
                added.named(each).isEmpty()
                    ? PlatformFonts.installed().named(each)
                    : added.named(each))
        .filter(faces -> !faces.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private record Query(String cluster, FontRequest request) {}
}
