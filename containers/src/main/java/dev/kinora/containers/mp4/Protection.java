package dev.kinora.containers.mp4;

import java.util.UUID;

/** How a group of samples is encrypted: what a {@code tenc} box or a {@code seig} group says. */
final class Protection {
  /** The schemes of ISO/IEC 23001-7, clause 10. */
  enum Scheme {
    CENC,
    CENS,
    CBC1,
    CBCS
  }

  private static final int PIFF_CBC = 2;
  private static final int PIFF_IV_BYTES = 8;

  final Scheme scheme;
  final boolean encrypted;
  final UUID keyId;

  /** The size of each sample's own initialization vector; 0 if the constant one serves. */
  final int ivBytes;

  final byte[] constantIv;
  final int cryptBlocks;
  final int skipBlocks;

  private Protection(
      Scheme scheme, boolean encrypted, UUID keyId, int ivBytes, byte[] constantIv, int pattern) {
    this.scheme = scheme;
    this.encrypted = encrypted;
    this.keyId = keyId;
    this.ivBytes = ivBytes;
    this.constantIv = constantIv;
    cryptBlocks = pattern >> 4;
    skipBlocks = pattern & 15;
  }

  /** Returns what PIFF assumes when only a manifest names the key. */
  static Protection piff(UUID keyId) {
    return new Protection(Scheme.CENC, true, keyId, PIFF_IV_BYTES, new byte[0], 0);
  }

  /** Reads the first of a sample entry's {@code sinf} boxes that has a known scheme. */
  static Protection ofEntry(Box entry) throws Mp4Exception {
    String name = "none";
    for (Box sinf : entry.all("sinf")) {
      name = sinf.require("schm").content().code();
      Scheme scheme =
          switch (name) {
            case "cenc", "piff" -> Scheme.CENC;
            case "cens" -> Scheme.CENS;
            case "cbc1" -> Scheme.CBC1;
            case "cbcs" -> Scheme.CBCS;
            default -> null;
          };
      if (scheme != null) {
        return read(scheme, sinf.require("schi").require("tenc").content());
      }
    }
    throw Mp4Exception.unsupported("the encryption scheme \"" + name + "\" is not supported");
  }

  /** Reads the fields that {@code tenc}, {@code seig} and PIFF's override have in common. */
  static Protection read(Scheme scheme, Fields fields) throws Mp4Exception {
    int pattern = fields.skip(1).u8();
    int algorithm = fields.u8();
    int ivBytes = fields.u8();
    UUID keyId = fields.uuid();
    boolean encrypted = algorithm != 0;
    byte[] constantIv = fields.bytes(encrypted && ivBytes == 0 ? fields.u8() : 0);
    int size = ivBytes + constantIv.length;
    if (encrypted && size != 8 && size != 16) {
      throw Mp4Exception.malformed("an initialization vector has " + size + " bytes");
    }
    return new Protection(
        algorithm == PIFF_CBC ? Scheme.CBC1 : scheme,
        encrypted,
        keyId,
        ivBytes,
        constantIv,
        pattern);
  }
}
