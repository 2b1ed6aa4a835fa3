package dev.kinora.streaming.internal.source;

import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.io.IOException;

/**
 * A live index with its times moved to where the media really is. A playlist's rounded durations
 * add up, over a day to minutes.
 */
record ShiftedIndex(SegmentIndex original, long shiftUs) implements SegmentIndex {
  @Override
  public long firstNumber() {
    return original.firstNumber();
  }

  @Override
  public long endNumber() {
    return original.endNumber();
  }

  @Override
  public boolean isGrowing() {
    return original.isGrowing();
  }

  @Override
  public Segment get(long number) {
    return original.get(number).shiftedBy(shiftUs);
  }

  @Override
  public Segment enteredAt(long number, long timeUs) {
    return original.enteredAt(number, timeUs - shiftUs).shiftedBy(shiftUs);
  }

  @Override
  public long numberAt(long timeUs) {
    return original.numberAt(timeUs - shiftUs);
  }

  @Override
  public long locate(long timeUs, Fetcher fetcher) throws IOException {
    return original.locate(timeUs - shiftUs, fetcher);
  }
}
