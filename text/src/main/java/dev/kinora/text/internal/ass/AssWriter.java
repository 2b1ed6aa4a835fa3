package dev.kinora.text.internal.ass;

import dev.kinora.text.Cue;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.markup.WrittenCue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes cues as an ASS script. A cue that was read from SSA or ASS keeps its style and tags. Any
 * other is made from its plain fields, as is one whose plain fields have been changed, or whose
 * script is not that of the first such cue. Images are left out.
 */
public final class AssWriter {
  private final Map<AssStyle, String> styleNames = new LinkedHashMap<>();
  private final Set<String> takenNames = new HashSet<>();
  private final TagWriter tags = new TagWriter(this::nameOf);

  private record Line(long startUs, long endUs, AssEvent event) {}

  private AssWriter() {}

  public static String write(List<TimedCue> cues) {
    AssScript script =
        cues.stream()
            .flatMap(cue -> Stream.ofNullable(ownEvent(cue.cue())))
            .map(AssEvent::script)
            .findFirst()
            .orElse(Conversion.SCRIPT);
    List<Line> lines = new ArrayList<>();
    List<TimedCue> others = new ArrayList<>();
    for (TimedCue cue : cues) {
      AssEvent own = ownEvent(cue.cue());
      if (own == null || !own.script().equals(script)) {
        others.add(cue);
      } else if (cue.endUs() > Math.max(0, cue.startUs())) {
        long endUs = cue.endUs() == TimedCue.OPEN ? cue.startUs() + own.durationUs() : cue.endUs();
        lines.add(new Line(cue.startUs(), endUs, own));
      }
    }
    Conversion conversion = new Conversion(script);
    for (WrittenCue cue : WrittenCue.of(others)) {
      AssEvent event = conversion.event(cue);
      lines.add(new Line(event.startUs(), event.startUs() + event.durationUs(), event));
    }
    // The order of the lines decides which of them is drawn on top, and which gives way.
    lines.sort(Comparator.comparingInt(line -> line.event().readOrder()));
    return new AssWriter().script(script, lines);
  }

  private static @Nullable AssEvent ownEvent(Cue cue) {
    return cue.typesetting instanceof AssEvent event && PlainCue.of(event).equals(cue)
        ? event
        : null;
  }

  private String script(AssScript script, List<Line> lines) {
    // These come first, as they gather the styles.
    String events = lines.stream().map(this::dialogue).collect(Collectors.joining());
    StringBuilder out = new StringBuilder("[Script Info]\n");
    ScriptInfo.write(script, out);
    out.append("\n[V4+ Styles]\nFormat: ").append(Columns.ASS_STYLE).append('\n');
    styleNames.forEach(
        (style, name) ->
            out.append("Style: ")
                .append(name)
                .append(',')
                .append(StyleSyntax.format(style))
                .append('\n'));
    if (!script.fonts().isEmpty()) {
      out.append("\n[Fonts]\n");
      script.fonts().forEach(font -> FontSection.write(font, out));
    }
    out.append("\n[Events]\nFormat: ").append(Columns.ASS_EVENT).append('\n');
    return out.append(events).toString();
  }

  private String dialogue(Line line) {
    AssEvent event = line.event();
    long start = TimeSyntax.ticks(line.startUs());
    long end = Math.max(start + 1, TimeSyntax.ticks(line.endUs()));
    Margins margins = event.margins();
    return String.join(
        ",",
        "Dialogue: " + event.layer(),
        TimeSyntax.format(start),
        TimeSyntax.format(end),
        nameOf(event.style()),
        StyleSyntax.escape(event.actor()),
        Numerals.join(",", margins.left(), margins.right(), margins.vertical()),
        StyleSyntax.escape(EffectSyntax.format(event.effect())),
        TextWriter.format(event.parts(), tags) + "\n");
  }

  /** Returns a style's own name, or that with a number if another style has taken it. */
  private String nameOf(AssStyle style) {
    return styleNames.computeIfAbsent(
        style,
        unnamed -> {
          String own = StyleSyntax.escape(unnamed.name());
          String name = own;
          for (int number = styleNames.size() + 1; !takenNames.add(name); number++) {
            name = own + " " + number;
          }
          return name;
        });
  }
}
