package dev.kinora.paint.internal.font;

import dev.kinora.text.internal.FontFile;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Font files by the names in their tables, as Windows knows them. Java loads a file only when one
 * of its fonts is chosen.
 */
public final class Catalogue {
  private static final int MAX_EMBEDDED_FONTS = 512;
  private static final long MAX_EMBEDDED_BYTES = 256 << 20;

  /** A slant can be imitated but not taken away, and either counts for less than weight. */
  private static final int MISSING_SLANT = 10;

  private static final int UNWANTED_SLANT = 40;

  private final Map<String, List<Entry>> byName = new HashMap<>();

  private interface Loader {
    Font[] load() throws IOException, FontFormatException;
  }

  Catalogue() {}

  /** Lists the fonts that came with subtitles, and logs those that are passed over. */
  public static Catalogue of(List<FontFile> files) {
    Catalogue catalogue = new Catalogue();
    long bytesLeft = MAX_EMBEDDED_BYTES;
    int fontsLeft = MAX_EMBEDDED_FONTS;
    for (FontFile file : files) {
      bytesLeft -= file.getBytes().remaining();
      if (bytesLeft < 0 || fontsLeft-- <= 0) {
        warn(
            file.name,
            "the subtitles exceed the limit of "
                + MAX_EMBEDDED_FONTS
                + " fonts or "
                + (MAX_EMBEDDED_BYTES >> 20)
                + " MiB of them");
        break;
      }
      try {
        List<FontInfo> fonts = Sfnt.read(Sfnt.of(file.getBytes()));
        fontsLeft -= Math.max(0, fonts.size() - 1);
        catalogue.add(file.name, fonts, new Embedded(file));
      } catch (IOException e) {
        warn(file.name, e.getMessage());
      }
    }
    return catalogue;
  }

  void add(Path file) throws IOException {
    add(file.toString(), Sfnt.read(file), () -> Font.createFonts(file.toFile()));
  }

  void add(FontInfo info, Font font) {
    add(font.getName(), List.of(info), () -> new Font[] {font});
  }

  private void add(String file, List<FontInfo> fonts, Loader loader) {
    for (int index = 0; index < fonts.size(); index++) {
      Entry entry = new Entry(file, index, fonts.get(index), loader);
      Stream.concat(entry.info.families().stream(), entry.info.ownNames().stream())
          .distinct()
          .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>()).add(entry));
    }
  }

  /** Returns the nearest font that has a name and a character. A family's name counts first. */
  @Nullable Typeface find(String name, int weight, boolean italic, int character) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    List<Entry> entries = new ArrayList<>(byName.getOrDefault(key, List.of()));
    entries.sort(
        Comparator.comparing((Entry entry) -> !entry.info.families().contains(key))
            .thenComparingInt(
                entry ->
                    Math.abs(entry.info.weight() - weight)
                        + (entry.info.italic() == italic
                            ? 0
                            : italic ? MISSING_SLANT : UNWANTED_SLANT)));
    for (Entry entry : entries) {
      Typeface typeface = entry.typeface();
      if (typeface != null && typeface.has(character)) {
        return typeface;
      }
    }
    return null;
  }

  /** The name of an embedded font comes from the media, and may hold anything. */
  static void warn(String file, @Nullable String reason) {
    PlatformFonts.LOG.log(
        Level.WARNING,
        "The font " + file.replaceAll("\\p{C}", "?") + " was passed over: " + reason);
  }

  /** Java copies a stream to a temporary file, which the fonts of a collection then share. */
  private static final class Embedded implements Loader {
    private final FontFile file;
    private Font @Nullable [] fonts;

    Embedded(FontFile file) {
      this.file = file;
    }

    @Override
    public synchronized Font[] load() throws IOException, FontFormatException {
      if (fonts == null) {
        // What has failed is not tried again for the next font of the collection.
        fonts = new Font[0];
        byte[] bytes = new byte[file.getBytes().remaining()];
        file.getBytes().get(bytes);
        fonts = Font.createFonts(new ByteArrayInputStream(bytes));
      }
      return fonts;
    }
  }

  private static final class Entry {
    final String file;
    final int index;
    final FontInfo info;
    @Nullable Loader loader;
    @Nullable Typeface typeface;

    Entry(String file, int index, FontInfo info, Loader loader) {
      this.file = file;
      this.index = index;
      this.info = info;
      this.loader = loader;
    }

    synchronized @Nullable Typeface typeface() {
      if (loader != null) {
        try {
          Font[] fonts = loader.load();
          typeface = index < fonts.length ? new Typeface(fonts[index], info) : null;
        } catch (IOException | FontFormatException | RuntimeException e) {
          warn(file, e.getMessage());
        }
        loader = null;
      }
      return typeface;
    }
  }
}
