package dev.kinora.containers.mp4;

import dev.kinora.ErrorCode;
import dev.kinora.TrackType;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The keys, initialization vectors and subsamples of the samples that one box lists, handed out in
 * order. The last two are auxiliary information (ISO/IEC 23001-7, clause 7), which is in a {@code
 * senc} box or wherever {@code saio} points.
 */
final class Encryption {
  private static final int PIFF_OVERRIDE = 0x1;
  private static final int HAS_SUBSAMPLES = 0x2;
  private static final int SUBSAMPLE_BYTES = 6;

  /** How one sample is encrypted. */
  static final class Parameters {
    final Protection protection;
    final byte[] iv;

    /** Pairs of a 16-bit clear and a 32-bit protected length; empty if all is protected. */
    final ByteBuffer subsamples;

    private Parameters(Protection protection, byte[] iv, ByteBuffer subsamples) {
      this.protection = protection;
      this.iv = protection.ivBytes == 0 ? protection.constantIv : iv;
      this.subsamples = subsamples;
    }
  }

  /** A stretch of the segment that holds auxiliary information. */
  record Range(long offset, long size) {}

  private final KeyGroups groups;
  private @Nullable Protection override;
  private @Nullable Fields records;
  private boolean hasSubsamples;

  /** The length of each record, where there is no {@code senc} box: one for all, or a table. */
  private int commonSize;

  private @Nullable Fields sizes;
  private @Nullable Range awaited;

  /**
   * Reads the boxes in a {@code traf} or an {@code stbl}.
   *
   * @param usual the protection of the samples that are in no group
   * @param baseOffset what the offset of the auxiliary information counts from
   */
  Encryption(Box parent, Track track, Protection usual, int sampleCount, long baseOffset)
      throws Mp4Exception {
    groups = new KeyGroups(parent, track, usual.scheme);
    Box senc = parent.find("senc");
    Box saiz = parent.find("saiz");
    if (senc != null) {
      Fields fields = senc.content();
      override = (senc.flags() & PIFF_OVERRIDE) != 0 ? Protection.read(usual.scheme, fields) : null;
      hasSubsamples = (senc.flags() & HAS_SUBSAMPLES) != 0;
      long count = fields.u32();
      records = count > 0 ? fields : null;
      // FFmpeg 8.0 repeats the records of all earlier fragments before a fragment's own.
      int ivBytes = (override != null ? override : usual).ivBytes;
      for (; count > sampleCount && (ivBytes > 0 || hasSubsamples); count--) {
        fields.skip(ivBytes).skip(hasSubsamples ? (long) SUBSAMPLE_BYTES * fields.u16() : 0);
      }
    } else if (saiz != null) {
      locate(saiz, parent.require("saio"), baseOffset);
    }
  }

  /** Reads a PIFF fragment whose manifest names no key, so that it has to name its own. */
  static Encryption ofUndeclared(Box traf, Track track, int sampleCount) throws Mp4Exception {
    Encryption encryption =
        new Encryption(traf, track, Protection.piff(new UUID(0, 0)), sampleCount, 0);
    if (encryption.override == null && encryption.records != null) {
      throw new Mp4Exception(ErrorCode.KEYS, "the fragment is encrypted, but no key is named");
    }
    return encryption;
  }

  /** Returns the bytes that must be given to {@link #supply} before the first sample, if any. */
  @Nullable Range awaited() {
    return awaited;
  }

  void supply(ByteBuffer bytes) {
    records = new Fields("saiz", bytes);
    awaited = null;
  }

  /** Returns how the next sample is encrypted, or null if it is clear. */
  @Nullable Parameters next(SampleEntry entry) throws Mp4Exception {
    Protection protection = groups.next(override != null ? override : entry.protection());
    if (protection == null) {
      return null;
    }
    byte[] iv = new byte[0];
    ByteBuffer subsamples = ByteBuffer.allocate(0);
    if (records != null && sizes != null) {
      int size = commonSize != 0 ? commonSize : sizes.u8();
      Fields own = new Fields("saiz", records.slice(size));
      iv = own.bytes(protection.encrypted ? protection.ivBytes : size);
      subsamples = own.remaining() > 0 ? readSubsamples(own) : subsamples;
    } else if (records != null) {
      iv = records.bytes(protection.ivBytes);
      subsamples = hasSubsamples ? readSubsamples(records) : subsamples;
    } else if (protection.ivBytes > 0 || entry.format().type == TrackType.VIDEO) {
      // Only whole samples with a constant vector need no information, so this is a clear lead.
      return null;
    }
    return protection.encrypted ? new Parameters(protection, iv, subsamples) : null;
  }

  private void locate(Box saiz, Box saio, long baseOffset) throws Mp4Exception {
    Fields fields = afterType(saiz);
    commonSize = fields.u8();
    long count = fields.u32();
    ByteBuffer table = fields.slice(commonSize == 0 ? count : 0);
    sizes = new Fields("saiz", table);
    long total = count * commonSize;
    while (table.hasRemaining()) {
      total += Byte.toUnsignedInt(table.get());
    }
    if (total > 0) {
      Fields offsets = afterType(saio);
      if (offsets.u32() != 1) {
        throw Mp4Exception.unsupported("encryption data in several pieces is not supported");
      }
      long offset = StoredSample.checkedOffset(offsets.sizedBy(saio.version()));
      awaited = new Range(baseOffset + offset, total);
    }
  }

  private static Fields afterType(Box box) throws Mp4Exception {
    return box.content().skip((box.flags() & 1) != 0 ? 8 : 0);
  }

  private static ByteBuffer readSubsamples(Fields fields) throws Mp4Exception {
    return fields.slice((long) SUBSAMPLE_BYTES * fields.u16());
  }
}
