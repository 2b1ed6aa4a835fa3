package dev.kinora.text.internal.ass;

import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.markup.Labels;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All of a script but its events: what is needed to read one, from a file or from a container. */
record Header(AssScript script, Map<String, AssStyle> styles) {
  /** Returns the cue for an event's fields, or null if it has neither text nor a drawing. */
  @Nullable TimedCue cue(
      Columns.Row row, int readOrder, long startUs, long durationUs, Consumer<String> warnings) {
    List<Part> parts = TextParser.parse(row.text("text"), new TagParser(styles, warnings));
    if (parts.stream()
        .noneMatch(part -> part instanceof Part.Text || part instanceof Part.Drawing)) {
      return null;
    }
    AssEvent event =
        new AssEvent(
            script,
            style(StyleSyntax.name(row.text("style"))),
            readOrder,
            row.integer("layer"),
            startUs,
            durationUs,
            Labels.shortened(row.text("name")),
            row.margins(),
            EffectSyntax.parse(row.text("effect")),
            parts);
    return new TimedCue(startUs, startUs + durationUs, PlainCue.of(event));
  }

  private AssStyle style(String name) {
    AssStyle style = styles.get(name);
    return style != null ? style : styles.getOrDefault(AssStyle.DEFAULT_NAME, AssStyle.FALLBACK);
  }
}
