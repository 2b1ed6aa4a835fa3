package dev.kinora.streaming.internal.xml;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a timeline as an index, whose numbers are the timeline's positions.
 *
 * @param origin the tick at which the period starts
 */
public record TimelineIndex(
    SegmentTimeline timeline,
    long timescale,
    long origin,
    long firstNumber,
    long endNumber,
    Resources resources,
    Segment.@Nullable Init init,
    Segment.Timing timing)
    implements SegmentIndex {

  /** Finds the bytes of the segment at a position. */
  @FunctionalInterface
  public interface Resources {
    Resource at(long position) throws LoadException;
  }

  /**
   * Returns this index, once it is known to be within the limit and to have usable URLs. Those of a
   * template differ only in digits, so the first and the last stand for all.
   *
   * @param source the element to blame
   */
  public TimelineIndex checked(XmlElement source, Limits limits) throws LoadException {
    if (endNumber - firstNumber > limits.maxSegments) {
      throw source.error(ErrorCode.LIMIT, "more segments than the limit of " + limits.maxSegments);
    }
    return checked(source.budget());
  }

  /** Returns this index, however long it is, once it is known to have usable URLs. */
  public TimelineIndex checked(ManifestBudget budget) throws LoadException {
    if (endNumber > firstNumber) {
      budget.expand(resources.at(firstNumber).uri());
      budget.expand(resources.at(endNumber - 1).uri());
    }
    return this;
  }

  @Override
  public Segment get(long number) {
    Objects.checkIndex(number - firstNumber, endNumber - firstNumber);
    long startUs = Ticks.toUs(Ticks.sum(timeline.start(number), -origin), timescale);
    long endUs = Ticks.toUs(Ticks.sum(timeline.end(number), -origin), timescale);
    try {
      return new Segment(startUs, endUs - startUs, resources.at(number), init, null, timing);
    } catch (LoadException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public long numberAt(long timeUs) {
    long afterUs = Math.min(timeUs, Times.MAX_US) + 1;
    long started = timeline.countBefore(Ticks.at(origin, afterUs, timescale));
    return Math.max(firstNumber, Math.min(started, endNumber) - 1);
  }
}
