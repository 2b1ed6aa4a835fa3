package dev.kinora.streaming.internal.hls;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.util.ArrayList;
import java.util.List;

/** A version of a live playlist as the loader sees it. */
record LiveIndex(LivePlaylist playlist, FollowedPlaylist source) implements SegmentIndex {
  @Override
  public long firstNumber() {
    return playlist.firstNumber();
  }

  @Override
  public long endNumber() {
    return playlist.endNumber();
  }

  @Override
  public boolean isGrowing() {
    return !playlist.ended();
  }

  @Override
  public long numberAt(long timeUs) {
    return playlist.isEmpty() ? firstNumber() : playlist.numberAt(timeUs);
  }

  @Override
  public Segment get(long number) {
    return from(number, 0, /* isEntry= */ false);
  }

  @Override
  public Segment enteredAt(long number, long timeUs) {
    LiveSegment segment = playlist.get(number);
    List<Part> parts = segment.parts();
    int entry = 0;
    long startUs = segment.startUs();
    if (segment.hasAllParts()) {
      for (int i = 0; i < parts.size() && startUs <= timeUs; i++) {
        entry = parts.get(i).independent() && !parts.get(i).gap() ? i : entry;
        startUs += parts.get(i).durationUs();
      }
    }
    return from(number, entry, /* isEntry= */ true);
  }

  private Segment from(long number, int part, boolean isEntry) {
    LiveSegment segment = playlist.get(number);
    List<Part> parts = segment.parts();
    boolean inParts = part > 0 || (segment.whole() == null && segment.hasAllParts());
    long startUs = segment.startUs() + Part.durationUs(parts.subList(0, part));
    long endUs =
        playlist.isOpen(number)
            ? Math.max(segment.endUs(), segment.startUs() + playlist.tags().targetUs())
            : segment.endUs();
    Segment whole =
        segment
            .context()
            .segment(
                segment.mediaSequence(),
                startUs,
                endUs,
                inParts ? parts.get(part).reference() : segment.whole());
    if (!inParts) {
      return whole;
    }
    List<Resource> listed = isEntry ? resolved(parts.subList(part, parts.size())) : List.of();
    return whole.deliveredBy(new PartDelivery(source, number, part, listed));
  }

  /** Stops at a gap or a bad URL, which are left to the delivery. */
  private static List<Resource> resolved(List<Part> parts) {
    List<Resource> resources = new ArrayList<>();
    try {
      for (int i = 0; i < parts.size() && !parts.get(i).gap(); i++) {
        resources.add(parts.get(i).reference().resolve());
      }
    } catch (LoadException e) {
      // It is reported when its turn comes.
    }
    return resources;
  }
}
