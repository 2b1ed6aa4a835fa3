package dev.kinora.text.internal.markup;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Bounds the names in a style, since each run of text in that style repeats them. */
public final class Labels {
  private static final int MAX_LENGTH = 256;
  private static final int MAX_FAMILIES = 16;

  private Labels() {}

  /** Cuts the name of a font, a voice or a language to more than any real one has. */
  public static String shortened(String name) {
    return name.substring(0, Math.min(name.length(), MAX_LENGTH));
  }

  /** Returns the first few families that have a name, or null if none has. */
  public static @Nullable List<String> families(Stream<String> names) {
    List<String> families =
        names.filter(name -> !name.isEmpty()).limit(MAX_FAMILIES).map(Labels::shortened).toList();
    return families.isEmpty() ? null : List.copyOf(families);
  }
}
