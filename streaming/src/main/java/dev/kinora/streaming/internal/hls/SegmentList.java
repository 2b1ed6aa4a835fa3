package dev.kinora.streaming.internal.hls;

import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The segments of a media playlist. Resolving a URL costs far more than reading a line, so each
 * keeps its place in the playlist's text until it is asked for.
 */
final class SegmentList implements SegmentIndex {
  /**
   * What stays the same from one segment to the next until a tag changes it.
   *
   * @param statesKeys whether any key tag has come yet
   */
  record Context(long discontinuity, Keys keys, boolean statesKeys, @Nullable InitSection init) {
    /**
     * Returns a segment that it holds for, which is a gap if it has no reference.
     *
     * @throws UncheckedIOException around a {@link LoadException}, if a reference is bad
     */
    Segment segment(long mediaSequence, long startUs, long endUs, @Nullable Reference reference) {
      try {
        return new Segment(
            startUs,
            endUs - startUs,
            reference == null ? null : reference.resolve(),
            init == null ? null : init.resolve(),
            keys.forSegment(mediaSequence),
            new Segment.Sequence(discontinuity));
      } catch (LoadException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }

  /** {@code EXT-X-MAP}, with the keys and the media sequence number that were in force for it. */
  record InitSection(String reference, ByteRange range, Keys keys, long number, Place place) {
    Segment.InitSegment resolve() throws LoadException {
      return new Segment.InitSegment(range.of(place.resolve(reference)), keys.forSegment(number));
    }
  }

  /**
   * A segment whose URI is a range of the text.
   *
   * @param range null for a gap
   */
  record Entry(
      long endUs, int line, int uriStart, int uriEnd, @Nullable ByteRange range, Context context) {}

  private final URI uri;
  private final String text;
  private final Variables variables;
  private final int maxGrowth;
  private final long firstNumber;
  private final List<Entry> entries;

  SegmentList(Lines lines, Limits limits, long firstNumber, List<Entry> entries) {
    this.uri = lines.uri;
    this.text = lines.text;
    this.variables = lines.variables;
    this.maxGrowth = limits.maxManifestBytes;
    this.firstNumber = firstNumber;
    this.entries = entries;
  }

  @Override
  public long firstNumber() {
    return firstNumber;
  }

  @Override
  public long endNumber() {
    return firstNumber + entries.size();
  }

  /**
   * {@inheritDoc}
   *
   * @throws UncheckedIOException around a {@link LoadException}, if a reference is bad
   */
  @Override
  public Segment get(long number) {
    return context(number).segment(number, startUs(number), startUs(number + 1), reference(number));
  }

  @Override
  public long numberAt(long timeUs) {
    int index = 0;
    for (int step = Integer.highestOneBit(entries.size()); step > 0; step /= 2) {
      if (step < entries.size() - index && startUs(firstNumber + index + step) <= timeUs) {
        index += step;
      }
    }
    return firstNumber + index;
  }

  /** Returns when a segment starts, or for the end number when the last one ends. */
  long startUs(long number) {
    return number == firstNumber ? 0 : entries.get((int) (number - firstNumber) - 1).endUs;
  }

  long durationUs() {
    return startUs(endNumber());
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  Context context(long number) {
    return entries.get(Math.toIntExact(number - firstNumber)).context;
  }

  /** Returns null for a gap. */
  @Nullable Reference reference(long number) {
    Entry entry = entries.get(Math.toIntExact(number - firstNumber));
    Place place = new Place(uri, entry.line);
    String written = text.substring(entry.uriStart, entry.uriEnd);
    try {
      return entry.range == null
          ? null
          : new Reference(place, variables.substitute(written, place, maxGrowth), entry.range);
    } catch (LoadException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
