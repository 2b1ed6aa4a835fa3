package dev.kinora.streaming.internal.dash;

import dev.kinora.containers.ByteIndex;
import dev.kinora.containers.mp4.SidxReader;
import dev.kinora.containers.webm.CuesReader;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.streaming.internal.model.Segment;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.Times;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Representation that is one file. Its sidx or its Cues divide it into segments, and without an
 * index it is one segment.
 *
 * @param periodUs may be unset
 */
record SingleFile(
    Resource file,
    @Nullable Resource init,
    @Nullable Resource index,
    Segment.Offset timing,
    long periodUs)
    implements Rendition.IndexSource {
  private static final int CUES = 0x1C53BB6B;
  private static final int SIDX = 0x73696478;

  /** Enough for the elements that come before the first cluster of a WebM file. */
  private static final int WEBM_HEAD_BYTES = 64 << 10;

  @Override
  public SegmentIndex load(Fetcher fetcher) throws IOException {
    if (index == null) {
      boolean holdsInit = init != null && init.uri().equals(file.uri()) && file.offset() == 0;
      Segment whole =
          new Segment(
              0, Math.max(0, periodUs), file, segment(holdsInit ? null : init), null, timing);
      return SegmentIndex.of(0, List.of(whole));
    }
    if (init != null) {
      // Cues cannot be read without it.
      fetcher.prefetch(init, Fetcher.Purpose.INIT);
    }
    List<ByteIndex.Entry> entries = readIndex(index, fetcher);
    long headLength = entries.isEmpty() ? 0 : entries.get(0).offset();
    if (index.uri().equals(file.uri())) {
      headLength = Math.min(headLength, index.offset());
    }
    Segment.Init head =
        segment(init == null && headLength > 0 ? new Resource(file.uri(), 0, headLength) : init);
    List<ByteIndex.Entry> played = entries.stream().filter(this::overlapsPeriod).toList();
    return SegmentIndex.of(
        0,
        new AbstractList<>() {
          @Override
          public int size() {
            return played.size();
          }

          @Override
          public Segment get(int number) {
            ByteIndex.Entry entry = played.get(number);
            Resource bytes = new Resource(file.uri(), entry.offset(), entry.length());
            return new Segment(
                entry.timeUs() - timing.offsetUs(), entry.durationUs(), bytes, head, null, timing);
          }
        });
  }

  private boolean overlapsPeriod(ByteIndex.Entry entry) {
    long startUs = entry.timeUs() - timing.offsetUs();
    boolean before = startUs < 0 && startUs + entry.durationUs() <= 0;
    return !before && (periodUs == Times.UNSET || startUs < periodUs);
  }

  private List<ByteIndex.Entry> readIndex(Resource index, Fetcher fetcher) throws IOException {
    byte[] bytes = fetcher.fetch(index, Fetcher.Purpose.INDEX).bytes;
    if (bytes.length >= 4 && ByteBuffer.wrap(bytes).getInt() == CUES) {
      long headLength = Math.max(1, Math.min(index.offset(), WEBM_HEAD_BYTES));
      Resource head = init != null ? init : new Resource(file.uri(), 0, headLength);
      byte[] headBytes = fetcher.fetch(head, Fetcher.Purpose.INIT).bytes;
      return CuesReader.read(index.uri(), headBytes, bytes, index.offset(), fetcher.limits())
          .entries();
    }
    List<ByteIndex.Entry> entries =
        SidxReader.read(index.uri(), bytes, index.offset(), fetcher.limits()).entries();
    if (index.uri().equals(file.uri())) {
      return entries;
    }
    // ISO/IEC 14496-12, 8.16.3: in a file of its own, a sidx counts from the start of the media.
    long anchor = index.offset() + endOfSidx(ByteBuffer.wrap(bytes));
    return entries.stream()
        .map(e -> new ByteIndex.Entry(e.timeUs(), e.durationUs(), e.offset() - anchor, e.length()))
        .toList();
  }

  private static long endOfSidx(ByteBuffer boxes) {
    long end = 0;
    for (int type = 0; type != SIDX && end + 8 <= boxes.limit(); ) {
      type = boxes.getInt((int) end + 4);
      end += Math.max(8, boxes.getInt((int) end));
    }
    return end;
  }

  private static Segment.@Nullable Init segment(@Nullable Resource init) {
    return init == null ? null : new Segment.InitSegment(init, null);
  }
}
