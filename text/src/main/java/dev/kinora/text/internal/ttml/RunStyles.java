package dev.kinora.text.internal.ttml;

import dev.kinora.text.Length;
import dev.kinora.text.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the styles of plain text, each once for a document. */
final class RunStyles {
  private static final float MAX_RELATIVE_SIZE = 1000;

  private final Map<Run, TextStyle> made = new HashMap<>();

  private record Run(Style style, @Nullable Integer background, Length em) {}

  /** The size in the result is relative to the em given. */
  TextStyle of(Style style, @Nullable Integer background, Length em) {
    return made.computeIfAbsent(new Run(style, background, em), RunStyles::make);
  }

  private static TextStyle make(Run run) {
    List<String> families =
        run.style().get(Property.FONT_FAMILY, List.of()).stream()
            .filter(family -> !family.equals("default"))
            .map(RunStyles::cssFamily)
            .toList();
    return run.style()
        .text()
        .setBackgroundColor(run.background())
        .setFontFamilies(families.isEmpty() ? null : families)
        .setSize(relative(run.style().fontSize(), run.em()))
        .build();
  }

  private static @Nullable Length relative(Length size, Length em) {
    if (size.equals(em)) {
      return null;
    }
    return size.unit() == em.unit() && em.value() * MAX_RELATIVE_SIZE > size.value()
        ? new Length(size.value() / em.value(), Length.Unit.EM)
        : size;
  }

  private static String cssFamily(String family) {
    return switch (family) {
      case "sansSerif", "proportionalSansSerif" -> "sans-serif";
      case "proportionalSerif" -> "serif";
      case "monospaceSansSerif", "monospaceSerif" -> "monospace";
      default -> family;
    };
  }
}
