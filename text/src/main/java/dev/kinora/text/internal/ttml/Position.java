package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.Length;
import dev.kinora.text.internal.ttml.RegionLayout.Distance;
import dev.kinora.text.internal.ttml.RootContainer.Axis;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code tts:position} (TTML2 section 10.3.33). */
record Position(Offset horizontal, Offset vertical) {
  private static final Measure NONE = new Measure(0, "%");
  private static final Offset CENTER = new Offset(false, new Measure(50, "%"));
  private static final Set<String> EDGES = Set.of("left", "right", "top", "bottom");

  /** How far a box lies from an edge. A percentage is of the room that the box leaves. */
  record Offset(boolean fromFarEdge, Measure measure) {
    /** Returns the place of the box's near edge. */
    @Nullable Distance resolve(RootContainer root, Axis axis, Distance extent, Length fontSize) {
      Distance room = RootContainer.sum(axis.of(1), extent, -1);
      Distance offset = root.distance(measure, axis, room, fontSize);
      return offset != null && fromFarEdge ? RootContainer.sum(room, offset, -1) : offset;
    }
  }

  static @Nullable Position parse(String value) {
    Deque<String> words = new ArrayDeque<>(StyleValues.words(value));
    // Only in the longer forms does a length belong to the edge before it.
    boolean edgesHaveOffsets = words.size() > 2;
    List<Offset> offsets = new ArrayList<>();
    boolean verticalFirst = false;
    while (!words.isEmpty()) {
      String word = words.remove();
      Measure measure = Measure.parse(word);
      if (EDGES.contains(word)) {
        boolean vertical = word.equals("top") || word.equals("bottom");
        verticalFirst |= vertical == offsets.isEmpty();
        measure = edgesHaveOffsets && !words.isEmpty() ? Measure.parse(words.element()) : null;
        if (measure != null) {
          words.remove();
        }
        boolean far = word.equals("right") || word.equals("bottom");
        offsets.add(new Offset(far, requireNonNullElse(measure, NONE)));
      } else if (measure != null || word.equals("center")) {
        offsets.add(measure == null ? CENTER : new Offset(false, measure));
      } else {
        return null;
      }
    }
    if (offsets.isEmpty() || offsets.size() > 2) {
      return null;
    }
    Offset second = offsets.size() == 2 ? offsets.get(1) : CENTER;
    return verticalFirst
        ? new Position(second, offsets.get(0))
        : new Position(offsets.get(0), second);
  }
}
