package dev.kinora.paint.internal.font;

import java.awt.Font;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Faces, found by the name of their family or by their own. */
final class Families {
  private final Map<String, List<Face>> byFamily = new LinkedHashMap<>();
  private final Map<String, List<Face>> byName = new HashMap<>();

  void add(Font font) {
    Face face = Face.of(font);
    byFamily
        .computeIfAbsent(FontNames.key(font.getFamily(Locale.ROOT)), key -> new ArrayList<>())
        .add(face);
    byName.putIfAbsent(FontNames.key(font.getFontName(Locale.ROOT)), List.of(face));
  }

  /** Returns the faces that go by a name, if any. */
  List<Face> named(String name) {
    String key = FontNames.key(name);
    return byFamily.getOrDefault(key, byName.getOrDefault(key, List.of()));
  }

  Stream<List<Face>> all() {
    return byFamily.values().stream();
  }
}
