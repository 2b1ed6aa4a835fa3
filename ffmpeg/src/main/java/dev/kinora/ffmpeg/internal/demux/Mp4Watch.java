package dev.kinora.ffmpeg.internal.demux;

import static dev.kinora.ffmpeg.internal.demux.DeclaredTrack.unsigned;

import dev.kinora.ErrorCode;
import dev.kinora.Limits;
import dev.kinora.data.LoadException;
import dev.kinora.internal.Excess;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/**
 * Follows an MP4's boxes in the bytes that are on their way to FFmpeg, and stops at one that would
 * cost it too much. FFmpeg believes what a box declares: twenty bytes can have it index eighty
 * million samples, in gigabytes of memory and without a read at which to cancel it.
 *
 * <p>It reads nothing by itself, so it costs no request.
 */
final class Mp4Watch {
  private static final Set<String> PARENTS =
      Set.of("moov", "cmov", "trak", "edts", "mdia", "minf", "stbl", "moof", "traf");

  /** Where a segment index can send a reader. */
  private static final Set<String> FRAGMENT_STARTS = Set.of("moof", "styp", "sidx", "emsg", "prft");

  private static final int HEADER_BYTES = 8;
  private static final int LARGE_HEADER_BYTES = 16;

  /** As far as a segment index of version 1 has its count. */
  private static final int FIELD_BYTES = 32;

  private static final int SIDX_ENTRY_BYTES = 12;
  private static final int TRUN_SAMPLE_FIELDS = 0xF00;

  /** The least that a table takes for a sample. */
  private static final int MIN_ENTRY_BYTES = 4;

  /** What a sample that is in no table is charged: about what it would take in all of them. */
  private static final int UNLISTED_SAMPLE_BYTES = 16;

  /** Over a thousand edits. */
  private static final int EDIT_LIST_BYTES = 16 << 10;

  private record Parent(String type, long end) {}

  private final ContainerBytes bytes;
  private final Limits limits;
  private final Deque<Parent> parents = new ArrayDeque<>();

  /** The start of the box at {@link #next}, as far as it has been seen. */
  private final ByteBuffer box = ByteBuffer.allocate(LARGE_HEADER_BYTES + EDIT_LIST_BYTES);

  private long next;
  private long seenUntil;
  private long countedUntil;
  private long unlistedSamples;
  private long movieTimescale = 1;
  private DeclaredTrack track = new DeclaredTrack();

  /** How much of the box to see, once its header has told that. */
  private long wanted = HEADER_BYTES;

  Mp4Watch(ContainerBytes bytes, Limits limits) {
    this.bytes = bytes;
    this.limits = limits;
  }

  /** Looks at bytes that have been read from a position. */
  void see(long position, byte[] data, int count) throws LoadException {
    if (position != seenUntil && count >= HEADER_BYTES && FRAGMENT_STARTS.contains(name(data, 4))) {
      next = position;
      box.clear();
      parents.clear();
    }
    seenUntil = position + count;
    for (long at = next + box.position();
        at >= position && at < seenUntil;
        at = next + box.position()) {
      box.put(data[(int) (at - position)]);
      if (box.position() == HEADER_BYTES || box.position() == LARGE_HEADER_BYTES) {
        wanted = wantedBytes();
      }
      if (box.position() >= Math.max(HEADER_BYTES, wanted)) {
        pass();
        box.clear();
      }
    }
  }

  /** Checks what FFmpeg has made of the tables, which a box that was missed can have multiplied. */
  void checkIndexed(long samples) throws LoadException {
    checkTable(samples);
  }

  private int headerBytes() {
    return box.getInt(0) == 1 ? LARGE_HEADER_BYTES : HEADER_BYTES;
  }

  private long size() {
    long size = box.getInt(0) == 1 ? box.getLong(HEADER_BYTES) : unsigned(box, 0);
    return size > 0 ? size : (parents.isEmpty() ? Long.MAX_VALUE : parents.element().end) - next;
  }

  private long wantedBytes() {
    String type = name(box.array(), 4);
    return box.position() < headerBytes() || PARENTS.contains(type)
        ? headerBytes()
        : Math.min(size(), headerBytes() + (type.equals("elst") ? EDIT_LIST_BYTES : FIELD_BYTES));
  }

  private void pass() throws LoadException {
    String type = name(box.array(), 4);
    // Like FFmpeg, this ends a box where its parent ends.
    long room = (parents.isEmpty() ? Long.MAX_VALUE : parents.element().end) - next;
    long size = size() < headerBytes() ? room : Math.min(size(), room);
    if (PARENTS.contains(type)) {
      enter(type, size);
      next += headerBytes();
    } else {
      int seen = box.position() - headerBytes();
      ByteBuffer fields =
          ByteBuffer.allocate(Math.max(FIELD_BYTES, seen)).put(0, box, headerBytes(), seen);
      check(type, fields, size - headerBytes());
      track.read(type, fields);
      next += size;
    }
    while (!parents.isEmpty() && parents.element().end - next < HEADER_BYTES) {
      Parent ended = parents.pop();
      next = ended.end;
      if (ended.type.equals("trak")) {
        addUnlisted(track.unlistedSamples(movieTimescale));
        track = new DeclaredTrack();
      }
    }
  }

  private void enter(String type, long size) throws LoadException {
    // A size that runs to the end, or past it, says nothing. Truncation has its own error.
    boolean stated = box.getInt(0) != 0 && (bytes.length() < 0 || size <= bytes.length() - next);
    if (type.equals("moov") && stated) {
      checkSize("the index (moov box)", size);
    }
    if (parents.size() >= limits.maxNesting) {
      throw bytes.error(
          ErrorCode.LIMIT,
          "boxes nest deeper than the limit of " + limits.maxNesting + " (maxNesting)");
    }
    parents.push(new Parent(type, next + size));
  }

  private void check(String type, ByteBuffer fields, long bodyBytes) throws LoadException {
    switch (type) {
      case "cmvd" -> checkSize("the index (moov box), once decompressed,", unsigned(fields, 0));
      case "mvhd" ->
          movieTimescale = Math.max(1, unsigned(fields, DeclaredTrack.timescaleAt(fields)));
      case "ctts", "stsc", "stss", "stts" -> checkTable(unsigned(fields, 4));
      case "stsz" -> checkTable(fields.getInt(4) == 0 ? unsigned(fields, 8) : 0);
      case "trun" -> {
        long count = unsigned(fields, 4);
        if ((fields.getInt(0) & TRUN_SAMPLE_FIELDS) == 0 || count > bodyBytes / MIN_ENTRY_BYTES) {
          addUnlisted(count);
        }
      }
      case "sidx" -> checkSegmentIndex(fields, bodyBytes);
      default -> {}
    }
  }

  private void checkTable(long entries) throws LoadException {
    checkSize("an index of " + entries + " samples", entries * MIN_ENTRY_BYTES);
  }

  private void checkSize(String what, long size) throws LoadException {
    String excess = Excess.ofHeader(limits, what, size);
    if (excess != null) {
      throw bytes.error(ErrorCode.LIMIT, excess);
    }
  }

  private void checkSegmentIndex(ByteBuffer fields, long bodyBytes) throws LoadException {
    int tableStart = fields.get(0) == 0 ? 24 : 32;
    int count = fields.getChar(tableStart - Character.BYTES);
    if ((long) count * SIDX_ENTRY_BYTES > bodyBytes - tableStart) {
      throw bytes.error(
          ErrorCode.PARSING,
          "the segment index (sidx box) is too short for its " + count + " fragments");
    }
  }

  private void addUnlisted(long samples) throws LoadException {
    long total = unlistedSamples + samples;
    checkSize("an index of " + total + " samples", total * UNLISTED_SAMPLE_BYTES);
    if (next > countedUntil) {
      // After a seek back the same fragments go by again.
      countedUntil = next;
      unlistedSamples = total;
    }
  }

  private static String name(byte[] data, int index) {
    return new String(data, index, 4, StandardCharsets.ISO_8859_1);
  }
}
