package dev.kinora.text.internal;

import java.util.List;

/** The fonts that a container holds for a text track. They travel as its format's custom data. */
public record AttachedFonts(List<FontFile> fonts) {
  public AttachedFonts {
    fonts = List.copyOf(fonts);
  }
}
