package dev.kinora.paint.internal.font;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses a face for each cluster of characters, among added, shipped and installed fonts. */
public final class FontLibrary {
  private static final int MAX_REMEMBERED = 8192;

  private final Families added = new Families();
  private final Map<Query, Face> chosen = new HashMap<>();
  private final Catalogue addedFiles = new Catalogue();
  private final Map<Face, Typeface> standIns = new HashMap<>();
  private int version;

  /** Returns whether this Java can draw text. If not, a warning has been logged once. */
  public boolean isUsable() {
    return !PlatformFonts.shipped().isEmpty();
  }

  /** Adds the font files in a directory, and logs those that cannot be read. */
  public void addDirectory(Path directory) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(directory)) {
      files = all.filter(FontFolders::isFont).sorted().toList();
    } catch (UncheckedIOException e) {
      throw new IOException("Cannot list " + directory, e);
    }
    if (!isUsable()) {
      return;
    }
    for (Path file : files) {
      try {
        Arrays.stream(Font.createFonts(file.toFile())).forEach(added::add);
        addedFiles.add(file);
      } catch (FontFormatException | IOException e) {
        Catalogue.warn(file.toString(), e.getMessage());
      }
    }
    chosen.clear();
    version++;
  }

  /** Returns a number that changes when fonts are added. */
  public int version() {
    return version;
  }

  /**
   * Returns the font of a request's first name that has a character, among the embedded, the added
   * and the installed ones. Failing that, it is the one that plain text would get.
   */
  public Typeface typefaceFor(int character, FontRequest request, Catalogue embedded) {
    Typeface named =
        find(request.families().get(0), request.weight(), request.italic(), character, embedded);
    if (named != null) {
      return named;
    }
    Face face = faceFor(Character.toString(character), request);
    Typeface known =
        find(
            face.font().getFontName(Locale.ROOT),
            face.weight(),
            face.italic(),
            character,
            PlatformFonts.shippedFiles());
    return known != null ? known : standIns.computeIfAbsent(face, Typeface::of);
  }

  private @Nullable Typeface find(
      String name, int weight, boolean italic, int character, Catalogue first) {
    Typeface found = first.find(name, weight, italic, character);
    found = found != null ? found : addedFiles.find(name, weight, italic, character);
    return found != null || FontNames.meansDefault(name)
        ? found
        : FontFolders.installed().find(name, weight, italic, character);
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
