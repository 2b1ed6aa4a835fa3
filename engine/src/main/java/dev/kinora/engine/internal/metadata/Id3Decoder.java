package dev.kinora.engine.internal.metadata;

import dev.kinora.metadata.Metadata;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frames of ID3v2.2, 2.3 and 2.4 tags. Frames that are encrypted or spoilt are left out.
 * No method moves the position of the buffer that it is given.
 */
public final class Id3Decoder {
  public static final int HEADER_BYTES = 10;

  private static final int MAGIC = 0x494433;
  private static final int UNSYNCHRONISED = 0x80;
  private static final int EXTENDED_HEADER = 0x40;
  private static final int FOOTER = 0x10;
  private static final int MAX_NESTING = 4;

  private final int version;
  private final int tagFlags;
  private final Id3Budget budget;

  private Id3Decoder(int version, int tagFlags, Id3Budget budget) {
    this.version = version;
    this.tagFlags = tagFlags;
    this.budget = budget;
  }

  /**
   * Returns the length of the tag that starts at a buffer's position, with its header and footer,
   * or 0 if none does. It needs only {@link #HEADER_BYTES}.
   */
  public static int tagLength(ByteBuffer bytes) {
    ByteBuffer header = bytes.slice();
    if (header.limit() < HEADER_BYTES
        || header.getInt(0) >>> 8 != MAGIC
        || header.get(3) == (byte) 0xFF
        || header.get(4) == (byte) 0xFF
        || bodyBytes(header) < 0) {
      return 0;
    }
    boolean hasFooter = header.get(3) == 4 && (header.get(5) & FOOTER) != 0;
    return HEADER_BYTES + bodyBytes(header) + (hasFooter ? HEADER_BYTES : 0);
  }

  /** Reads the tags that follow each other from a buffer's position, with or without padding. */
  public static List<Metadata.Entry> decode(ByteBuffer sample) {
    return decode(sample, new Id3Budget(sample.remaining()));
  }

  private static List<Metadata.Entry> decode(ByteBuffer sample, Id3Budget budget) {
    List<Metadata.Entry> entries = new ArrayList<>();
    ByteBuffer rest = sample.slice();
    while (Fields.skipZeros(rest) && tagLength(rest) > 0) {
      ByteBuffer tag = rest.slice();
      ByteBuffer body =
          tag.slice(HEADER_BYTES, Math.min(tag.limit() - HEADER_BYTES, bodyBytes(tag)));
      entries.addAll(new Id3Decoder(tag.get(3), tag.get(5), budget).readTag(body));
      rest.position(rest.position() + Math.min(tagLength(tag), rest.remaining()));
    }
    return entries;
  }

  /** Returns the size that the compressed frames of such tags declare. It inflates nothing. */
  public static long inflatedBytes(ByteBuffer sample) {
    Id3Budget budget = new Id3Budget(0);
    decode(sample, budget);
    return budget.declaredBytes();
  }

  private static int bodyBytes(ByteBuffer header) {
    return Id3Layout.synchsafe(header.getInt(6));
  }

  private List<Metadata.Entry> readTag(ByteBuffer body) {
    if (version < 2 || version > 4) {
      return List.of();
    }
    // Before 2.4 the whole tag is unsynchronised, and from then on each frame.
    ByteBuffer frames =
        version < 4 && (tagFlags & UNSYNCHRONISED) != 0 ? resynchronise(body) : body;
    if ((tagFlags & EXTENDED_HEADER) != 0) {
      // In 2.2 the flag stands for a compression that was never defined.
      if (version == 2 || frames.limit() < 4) {
        return List.of();
      }
      // Only in 2.4 does the size count its own four bytes.
      long end =
          version == 3 ? 4 + Fields.unsignedInt(frames) : Id3Layout.synchsafe(frames.getInt());
      if (end < 4 || end > frames.limit()) {
        return List.of();
      }
      frames.position((int) end);
    }
    return readFrames(frames, 0);
  }

  private List<Metadata.Entry> readFrames(ByteBuffer frames, int depth) {
    List<Metadata.Entry> entries = new ArrayList<>();
    if (depth > MAX_NESTING) {
      return entries;
    }
    Id3Layout layout = Id3Layout.of(version, frames);
    Id3Frames bodies = new Id3Frames(budget, inner -> readFrames(inner, depth + 1));
    for (Id3Layout.Frame frame = layout.next(frames);
        frame != null && budget.takeItem();
        frame = layout.next(frames)) {
      ByteBuffer body = unwrap(frame, depth);
      Metadata.Entry entry = body == null ? null : bodies.read(frame.id(), body);
      if (entry != null) {
        entries.add(entry);
      }
    }
    return entries;
  }

  /** Undoes what a frame's format flags say was done to it; null if it is encrypted or spoilt. */
  private @Nullable ByteBuffer unwrap(Id3Layout.Frame frame, int depth) {
    int flags = frame.formatFlags();
    boolean v4 = version == 4;
    boolean compressed = (flags & (v4 ? 0x08 : 0x80)) != 0;
    boolean encrypted = (flags & (v4 ? 0x04 : 0x40)) != 0;
    boolean grouped = (flags & (v4 ? 0x40 : 0x20)) != 0;
    boolean hasLength = v4 ? (flags & 0x01) != 0 : compressed;
    // The tag's flag has been undone for an inner frame along with the frame around it.
    boolean unsynchronised =
        v4 && ((flags & 0x02) != 0 || (depth == 0 && (tagFlags & UNSYNCHRONISED) != 0));
    ByteBuffer data = unsynchronised ? resynchronise(frame.body()) : frame.body();
    int extraBytes = (grouped ? 1 : 0) + (hasLength ? 4 : 0);
    if (encrypted || extraBytes > data.limit()) {
      return null;
    }
    data.position(extraBytes);
    if (!compressed) {
      return data.slice();
    }
    // The length is the first of the extra fields in 2.3, and the last in 2.4.
    int length = hasLength ? data.getInt(v4 ? extraBytes - 4 : 0) : 0;
    boolean synchsafe = v4 && Id3Layout.synchsafe(length) >= 0;
    return budget.inflate(
        data, synchsafe ? Id3Layout.synchsafe(length) : Integer.toUnsignedLong(length));
  }

  private static ByteBuffer resynchronise(ByteBuffer data) {
    ByteBuffer result = ByteBuffer.allocate(data.limit());
    for (int i = 0; i < data.limit(); i++) {
      if (i == 0 || data.get(i) != 0 || data.get(i - 1) != (byte) 0xFF) {
        result.put(data.get(i));
      }
    }
    return result.flip();
  }
}
