package dev.kinora.paint.internal.font;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.GraphicsEnvironment;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** The shipped and the installed fonts. Each set is loaded once, when it is first needed. */
final class PlatformFonts {
  static final System.Logger LOG = System.getLogger("dev.kinora.paint");

  private static final String CONFIGURATION = "sun.awt.fontconfig";
  private static final Set<String> LOGICAL =
      Set.of(Font.DIALOG, Font.DIALOG_INPUT, Font.MONOSPACED, Font.SANS_SERIF, Font.SERIF);

  private PlatformFonts() {}

  /** Returns the default family, which is empty if this Java cannot draw text. */
  static List<Face> shipped() {
    return Shipped.FACES;
  }

  /** Returns the default family with the facts from its tables. */
  static Catalogue shippedFiles() {
    return Shipped.FILES;
  }

  static Families installed() {
    return Installed.FAMILIES;
  }

  private static List<Face> loadShipped() {
    try {
      try {
        return readShipped();
      } catch (IOException | RuntimeException | InternalError e) {
        return readShippedUnconfigured();
      }
    } catch (IOException
        | FontFormatException
        | RuntimeException
        | LinkageError
        | InternalError e) {
      LOG.log(
          Level.WARNING,
          "Text subtitles are not drawn, because Java cannot load fonts. It needs FreeType, HarfBuzz and a temporary directory that it can write to. The cause: "
              + e);
      return List.of();
    }
  }

  /**
   * On Linux, Java loads no font at all unless fontconfig lists one, and in a small container it
   * lists none. With a configuration file of its own, even an empty one, Java does not ask.
   */
  private static List<Face> readShippedUnconfigured() throws IOException, FontFormatException {
    Path file = Files.createTempFile("kinora-fonts", ".properties");
    Object previous = System.getProperties().putIfAbsent(CONFIGURATION, file.toString());
    try {
      Files.writeString(file, "version=1\nsequence.allfonts=default\n");
      return readShipped();
    } finally {
      if (previous == null) {
        System.clearProperty(CONFIGURATION);
      }
      Files.deleteIfExists(file);
    }
  }

  private static List<Face> readShipped() throws IOException, FontFormatException {
    List<Face> faces = new ArrayList<>();
    for (String style : List.of("Regular", "Italic", "Bold", "BoldItalic")) {
      try (InputStream file = PlatformFonts.class.getResourceAsStream("Roboto-" + style + ".ttf")) {
        byte[] bytes = Objects.requireNonNull(file).readAllBytes();
        Font font = Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(bytes));
        faces.add(Face.of(font));
        Shipped.FILES.add(Sfnt.read(Sfnt.of(ByteBuffer.wrap(bytes))).get(0), font);
      }
    }
    return List.copyOf(faces);
  }

  private static Families loadInstalled() {
    Families families = new Families();
    try {
      Arrays.stream(GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts())
          .filter(font -> !LOGICAL.contains(font.getFamily(Locale.ROOT)))
          // Any of them may have to stand in for the default, which has no serifs.
          .sorted(Comparator.comparing(font -> !font.getName().contains("Sans")))
          .forEach(families::add);
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      LOG.log(Level.WARNING, "Subtitles cannot use the installed fonts: " + e);
    }
    return families;
  }

  private static final class Shipped {
    static final Catalogue FILES = new Catalogue();
    static final List<Face> FACES = loadShipped();
  }

  private static final class Installed {
    static final Families FAMILIES = loadInstalled();
  }
}
