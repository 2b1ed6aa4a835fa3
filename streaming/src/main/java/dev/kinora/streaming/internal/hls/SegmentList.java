package dev.kinora.streaming.internal.hls;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.LongTable;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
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

  // The columns. A segment's URI is a range of the text.
  private static final int END_US = 0;
  private static final int LINE = 1;
  private static final int URI_START = 2;
  private static final int URI_END = 3;
  private static final int OFFSET = 4;
  private static final int LENGTH = 5;
  private static final int CONTEXT = 6;

  /** The offset of a gap. */
  private static final long NOWHERE = -1;

  /** The segments that have been read so far. */
  static final class Entries {
    private final LongTable rows = new LongTable(7);

    /** One for each run of segments. The collector would visit a reference for each segment. */
    private final List<Context> contexts = new ArrayList<>();

    /**
     * Adds the segment whose URI is the present line.
     *
     * @param range null for a gap
     */
    @SuppressWarnings("ReferenceEquality") // Until a tag changes it, a context is the same object.
    void add(Lines lines, long endUs, @Nullable ByteRange range, Context context)
        throws LoadException {
      lines.budget.hold(7 * Long.BYTES);
      rows.addRow();
      rows.set(END_US, endUs);
      rows.set(LINE, lines.number());
      rows.set(URI_START, lines.start());
      rows.set(URI_END, lines.end());
      rows.set(OFFSET, range == null ? NOWHERE : range.offset());
      rows.set(LENGTH, range == null ? 0 : range.length());
      if (contexts.isEmpty() || contexts.get(contexts.size() - 1) != context) {
        lines.budget.hold(40);
        contexts.add(context);
      }
      rows.set(CONTEXT, contexts.size() - 1);
    }

    int size() {
      return rows.size();
    }

    boolean isEmpty() {
      return size() == 0;
    }
  }

  private final URI uri;
  private final String text;
  private final Variables variables;

  private final long firstNumber;
  private final Entries entries;

  SegmentList(Lines lines, long firstNumber, Entries entries) {
    this.uri = lines.uri;
    this.text = lines.text;
    this.variables = lines.variables;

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
    return SegmentIndex.lastStartingBy(timeUs, firstNumber, endNumber() - 1, this::startUs);
  }

  /** Returns when a segment starts, or for the end number when the last one ends. */
  long startUs(long number) {
    return number == firstNumber ? 0 : cell(number - 1, END_US);
  }

  long durationUs() {
    return startUs(endNumber());
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  Context context(long number) {
    return entries.contexts.get((int) cell(number, CONTEXT));
  }

  /** Takes the memory of all references at once, as a live stream keeps them. */
  void holdReferences(ManifestBudget budget) throws LoadException {
    for (long number = firstNumber; number < endNumber(); number++) {
      Reference expanded = variables.isEmpty() ? null : reference(number);
      budget.hold(
          2
              * (expanded == null
                  ? cell(number, URI_END) - cell(number, URI_START)
                  : expanded.text().length()));
    }
  }

  /** Returns null for a gap. */
  @Nullable Reference reference(long number) {
    if (cell(number, OFFSET) == NOWHERE) {
      return null;
    }
    Place place = new Place(uri, (int) cell(number, LINE));
    String written = text.substring((int) cell(number, URI_START), (int) cell(number, URI_END));
    ByteRange range = ByteRange.of(cell(number, OFFSET), cell(number, LENGTH));
    try {
      return new Reference(place, variables.substitute(written, place), range);
    } catch (LoadException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private long cell(long number, int column) {
    return entries.rows.get(Math.toIntExact(number - firstNumber), column);
  }
}
