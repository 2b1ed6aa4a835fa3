package dev.kinora.engine.internal.metadata;

import dev.kinora.metadata.Metadata;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Finds the frames of ID3v2.2, 2.3 and 2.4 tags. */
public final class Id3Decoder {
  public static final int HEADER_BYTES = 10;

  private static final int MAX_INFLATED_BYTES = 16 << 20;

  private final int version;
  private final boolean unsynchronised;
  private final ByteBuffer frames;
  private int inflatedBytes;

  private Id3Decoder(ByteBuffer tag) {
    version = tag.get(3);
    int flags = tag.get(5);
    unsynchronised = (flags & 0x80) != 0;
    ByteBuffer body =
        tag.slice(HEADER_BYTES, Math.min(tag.limit() - HEADER_BYTES, synchsafe(tag.getInt(6))));
    // Before 2.4 the whole tag is unsynchronised, and from then on each frame.
    frames = unsynchronised && version < 4 ? resynchronise(body) : body;
    if ((flags & 0x40) != 0) {
      boolean readable = version > 2 && frames.limit() >= 4;
      long extendedBytes =
          !readable
              ? frames.limit()
              : version == 3
                  ? 4L + Integer.toUnsignedLong(frames.getInt(0))
                  : synchsafe(frames.getInt(0));
      frames.position((int) Math.min(extendedBytes, frames.limit()));
    }
  }

  /** Returns the length of the tag that starts at a buffer's position, or 0 if none does. */
  public static int tagLength(ByteBuffer bytes) {
    ByteBuffer header = bytes.slice();
    if (header.limit() < HEADER_BYTES
        || header.getInt(0) >>> 8 != 0x494433
        || (header.getInt(6) & 0x80808080) != 0) {
      return 0;
    }
    boolean hasFooter = header.get(3) == 4 && (header.get(5) & 0x10) != 0;
    return HEADER_BYTES + synchsafe(header.getInt(6)) + (hasFooter ? HEADER_BYTES : 0);
  }

  /** Reads the tags that follow each other from a buffer's position. */
  public static List<Metadata.Entry> decode(ByteBuffer sample) {
    List<Metadata.Entry> entries = new ArrayList<>();
    ByteBuffer rest = sample.slice();
    for (int length = tagLength(rest); length > 0; length = tagLength(rest)) {
      Id3Decoder tag = new Id3Decoder(rest.slice());
      while (tag.version >= 2 && tag.version <= 4 && tag.readFrame(entries)) {}
      rest.position(rest.position() + Math.min(length, rest.remaining()));
    }
    return entries;
  }

  private boolean readFrame(List<Metadata.Entry> entries) {
    int start = frames.position();
    int headerBytes = version == 2 ? 6 : 10;
    if (frames.remaining() < headerBytes || !startsFrame(start)) {
      return false;
    }
    int size = frameSize(start);
    if (size < 0 || size > frames.remaining() - headerBytes) {
      return false;
    }
    frames.position(start + headerBytes + size);
    ByteBuffer body = frames.slice(start + headerBytes, size);
    ByteBuffer plain = version == 2 ? body : unwrap(body, frames.get(start + 9));
    Metadata.Entry entry = plain == null ? null : Id3Frames.read(idAt(start), plain);
    if (entry != null) {
      entries.add(entry);
    }
    return true;
  }

  /** Some writers, iTunes among them, give 2.4 frames the plain sizes of 2.3. */
  private int frameSize(int start) {
    if (version == 2) {
      return frames.getInt(start + 2) & 0xFFFFFF;
    }
    int plain = frames.getInt(start + 4);
    if (version == 3 || (plain & 0x80808080) != 0) {
      return plain;
    }
    int proper = synchsafe(plain);
    return !endsFrame(start + 10L + proper) && endsFrame(start + 10L + plain) ? plain : proper;
  }

  private boolean endsFrame(long offset) {
    if (offset + 4 > frames.limit()) {
      return offset <= frames.limit();
    }
    return frames.getInt((int) offset) == 0 || startsFrame((int) offset);
  }

  private boolean startsFrame(int offset) {
    return idAt(offset).chars().allMatch(c -> (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'));
  }

  private String idAt(int offset) {
    return StandardCharsets.ISO_8859_1
        .decode(frames.slice(offset, version == 2 ? 3 : 4))
        .toString();
  }

  /** Undoes what a frame's format flags say was done to it; null if it is encrypted or spoilt. */
  private @Nullable ByteBuffer unwrap(ByteBuffer body, int flags) {
    boolean v3 = version == 3;
    boolean compressed = (flags & (v3 ? 0x80 : 0x08)) != 0;
    boolean encrypted = (flags & (v3 ? 0x40 : 0x04)) != 0;
    boolean grouped = (flags & (v3 ? 0x20 : 0x40)) != 0;
    boolean hasLength = v3 ? compressed : (flags & 0x01) != 0;
    ByteBuffer data = !v3 && (unsynchronised || (flags & 0x02) != 0) ? resynchronise(body) : body;
    int extraBytes = (grouped ? 1 : 0) + (hasLength ? 4 : 0);
    if (encrypted || extraBytes > data.limit()) {
      return null;
    }
    data.position(extraBytes);
    return compressed ? inflate(data) : data.slice();
  }

  private @Nullable ByteBuffer inflate(ByteBuffer data) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(data);
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      byte[] piece = new byte[4096];
      for (int count = inflater.inflate(piece);
          count > 0 && inflatedBytes < MAX_INFLATED_BYTES;
          count = inflater.inflate(piece)) {
        whole.write(piece, 0, count);
        inflatedBytes += count;
      }
      return inflater.finished() ? ByteBuffer.wrap(whole.toByteArray()) : null;
    } catch (DataFormatException e) {
      return null;
    } finally {
      inflater.end();
    }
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

  private static int synchsafe(int raw) {
    return (raw & 0x7F)
        | ((raw >> 1) & 0x3F80)
        | ((raw >> 2) & 0x1FC000)
        | ((raw >> 3) & 0xFE00000);
  }
}
