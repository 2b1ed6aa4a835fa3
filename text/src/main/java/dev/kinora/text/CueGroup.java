package dev.kinora.text;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cues that are shown together from some time on. */
public final class CueGroup {
  /** No cues. */
  public static final CueGroup EMPTY = new CueGroup(List.of(), 0);

  /** The cues, from the lowest to the topmost. Those of one level keep their order. */
  public final List<Cue> cues;

  /** The position in the media item from which they are shown. */
  public final long presentationTimeUs;

  /** Creates a group, and orders its cues by {@link Cue#zIndex}. */
  public CueGroup(List<Cue> cues, long presentationTimeUs) {
    this.cues =
        cues.stream()
            .sorted(Comparator.comparingInt(cue -> cue.zIndex == null ? 0 : cue.zIndex))
            .toList();
    this.presentationTimeUs = presentationTimeUs;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CueGroup that
        && presentationTimeUs == that.presentationTimeUs
        && cues.equals(that.cues);
  }

  @Override
  public int hashCode() {
    return Objects.hash(cues, presentationTimeUs);
  }

  @Override
  public String toString() {
    return cues.toString();
  }
}
