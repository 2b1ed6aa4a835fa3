package dev.kinora.text.internal.ass;

import dev.kinora.text.Typesetting;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A line of dialogue, with all that is needed to draw it.
 *
 * @param readOrder its place in the script, which orders the events of one layer
 * @param startUs when its animation begins, on the cue's timeline; a cue that is not animated can
 *     be moved without it
 * @param margins as written, where zero stands for the style's
 */
public record AssEvent(
    AssScript script,
    AssStyle style,
    int readOrder,
    int layer,
    long startUs,
    long durationUs,
    String actor,
    Margins margins,
    @Nullable Effect effect,
    List<Part> parts)
    implements Typesetting {
  public AssEvent {
    parts = List.copyOf(parts);
  }

  @Override
  public boolean isAnimated() {
    return effect instanceof Effect.Banner
        || effect instanceof Effect.Scroll
        || parts.stream().anyMatch(AssEvent::animates);
  }

  @Override
  public AssEvent shiftedBy(long offsetUs) {
    return new AssEvent(
        script,
        style,
        readOrder,
        layer,
        startUs + offsetUs,
        durationUs,
        actor,
        margins,
        effect,
        parts);
  }

  /** Tells the events of one script apart by their numbers, without walking their parts. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AssEvent that
        && readOrder == that.readOrder
        && startUs == that.startUs
        && durationUs == that.durationUs
        && layer == that.layer
        && actor.equals(that.actor)
        && margins.equals(that.margins)
        && Objects.equals(effect, that.effect)
        && Objects.equals(style, that.style)
        && Objects.equals(script, that.script)
        && Objects.equals(parts, that.parts);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Long.hashCode(startUs) + Long.hashCode(durationUs)) + readOrder;
  }

  private static boolean animates(Part part) {
    return part instanceof Tag.Move
        || part instanceof Tag.Fade
        || part instanceof Tag.ComplexFade
        || part instanceof Tag.Transform
        || part instanceof Tag.Karaoke;
  }
}
