package dev.kinora.text.internal;

import java.util.List;
import java.util.regex.Pattern;

/** The fonts that a container holds for a text track. They travel as its format's custom data. */
public record AttachedFonts(List<FontFile> fonts) {
  private static final Pattern FILE_NAME = Pattern.compile("(?is).*\\.(ttf|otf|ttc|otc)");

  public AttachedFonts {
    fonts = List.copyOf(fonts);
  }

  /** Returns whether a file is named as a TrueType or OpenType font or collection. */
  public static boolean isFontName(String fileName) {
    return FILE_NAME.matcher(fileName).matches();
  }
}
