package dev.kinora.engine.internal.text;

import dev.kinora.text.CueIndex;
import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Footprint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An index of a track's cues that stays within a share of the heap. Past that, the cues that are
 * furthest from the position give way.
 */
public final class HeldCues {
  public static final String LOSS =
      "cues were dropped, as they exceed the limit of memory for subtitles in a heap of this size (-Xmx)";

  private final long maxBytes;
  private CueIndex index = new CueIndex();

  /** What was held when it was last counted, and all that has been added since. */
  private long bytes;

  public HeldCues(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** Returns the index, which is valid until the next update. */
  public CueIndex index() {
    return index;
  }

  /** Applies an update, and returns the cues that gave way. */
  public List<TimedCue> apply(CueUpdate update, long positionUs) {
    update.applyTo(index);
    bytes += update.sizeBytes();
    if (bytes <= maxBytes) {
      return List.of();
    }
    List<TimedCue> all = index.removeEndedBefore(TimedCue.OPEN);
    List<TimedCue> nearestFirst = new ArrayList<>(all);
    nearestFirst.sort(Comparator.comparingDouble(cue -> distanceUs(cue, positionUs)));
    int kept = 0;
    // A quarter is freed, so that counting again is rare. One cue stays whatever its size.
    for (bytes = 0; kept < nearestFirst.size(); kept++) {
      long own = Footprint.withImages(nearestFirst.get(kept).cue());
      if (kept > 0 && bytes + own > maxBytes / 4 * 3) {
        break;
      }
      bytes += own;
    }
    index = CueIndex.of(nearestFirst.subList(0, kept));
    return nearestFirst.subList(kept, nearestFirst.size());
  }

  /** Applies an update, and returns whether that cost a cue that was still to be shown. */
  public boolean losesCuesBy(CueUpdate update, long positionUs) {
    return apply(update, positionUs).stream().anyMatch(cue -> cue.endUs() > positionUs);
  }

  /** What is past is further than anything to come. */
  private static double distanceUs(TimedCue cue, long positionUs) {
    return cue.endUs() <= positionUs
        ? Double.MAX_VALUE
        : Math.max(0, (double) cue.startUs() - positionUs);
  }
}
