package dev.kinora.containers.mp4;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentSetup.Keys;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Decrypts samples in place (ISO/IEC 23001-7, clause 9). The schemes differ in which bytes form one
 * chain of the cipher.
 */
final class SampleCipher {
  private static final int BLOCK_BYTES = 16;

  /** Enough for the tracks of one segment; keys that have rotated out are forgotten. */
  private static final int MAX_KEYS = 16;

  private final Map<UUID, SecretKeySpec> keys = new HashMap<>();
  private final Map<String, Cipher> ciphers = new HashMap<>();

  /** The cipher would copy all of a sample that it had to read and write at once. */
  private final byte[] piece = new byte[4096];

  /** Decrypts a sample that starts at index 0. One with no protected bytes needs no key. */
  void decrypt(ByteBuffer sample, Encryption.Parameters parameters, Keys source, Set<UUID> systems)
      throws IOException, Mp4Exception {
    Chain chain = new Chain(sample, parameters, source, systems);
    Fields subsamples = new Fields("senc", parameters.subsamples);
    try {
      if (subsamples.remaining() == 0) {
        chain.decryptRange(0, sample.limit());
      }
      for (long end = 0; subsamples.remaining() > 0; ) {
        long start = end + subsamples.u16();
        end = start + subsamples.u32();
        if (end > sample.limit()) {
          throw Mp4Exception.malformed("the subsamples are longer than their sample");
        }
        chain.decryptRange((int) start, (int) end);
      }
    } catch (GeneralSecurityException e) {
      throw Mp4Exception.unsupported("this Java runtime cannot decrypt AES");
    }
  }

  private SecretKeySpec key(UUID id, Keys source, Set<UUID> systems)
      throws IOException, Mp4Exception {
    SecretKeySpec key = keys.get(id);
    if (key == null) {
      byte[] bytes = source.key(id, systems);
      if (bytes.length != BLOCK_BYTES) {
        throw new Mp4Exception(ErrorCode.KEYS, "the key for " + id + " does not have 16 bytes");
      }
      if (keys.size() == MAX_KEYS) {
        keys.clear();
      }
      key = new SecretKeySpec(bytes, "AES");
      keys.put(id, key);
    }
    return key;
  }

  /** The state of the cipher within one sample. */
  private final class Chain {
    private final ByteBuffer sample;
    private final Protection protection;
    private final ByteBuffer iv;
    private final Keys source;
    private final Set<UUID> systems;
    private @Nullable Cipher running;

    /** The counter is only the lower half of the vector, and carries nothing into the upper. */
    private long bytesUntilWrap;

    Chain(ByteBuffer sample, Encryption.Parameters parameters, Keys source, Set<UUID> systems) {
      this.sample = sample;
      this.source = source;
      this.systems = systems;
      protection = parameters.protection;
      iv = ByteBuffer.wrap(Arrays.copyOf(parameters.iv, BLOCK_BYTES));
    }

    /** Decrypts the parts of a protected range that are encrypted. */
    void decryptRange(int start, int end)
        throws IOException, Mp4Exception, GeneralSecurityException {
      if (protection.scheme == Protection.Scheme.CBCS) {
        running = null;
      }
      int blocks = (end - start) / BLOCK_BYTES;
      if (protection.scheme == Protection.Scheme.CENC) {
        decrypt(start, end - start);
      } else if (protection.cryptBlocks == 0 || protection.skipBlocks == 0) {
        decrypt(start, blocks * BLOCK_BYTES);
      } else {
        for (int at = 0; at < blocks; at += protection.cryptBlocks + protection.skipBlocks) {
          int count = Math.min(protection.cryptBlocks, blocks - at);
          decrypt(start + at * BLOCK_BYTES, count * BLOCK_BYTES);
        }
      }
    }

    private void decrypt(int start, int length)
        throws IOException, Mp4Exception, GeneralSecurityException {
      for (int done = 0; done < length; ) {
        Cipher cipher = running != null ? running : begin();
        int count = (int) Math.min(Math.min(length - done, piece.length), bytesUntilWrap);
        sample.get(start + done, piece, 0, count);
        cipher.update(piece, 0, count, sample.array(), sample.arrayOffset() + start + done);
        done += count;
        bytesUntilWrap -= count;
        if (bytesUntilWrap == 0) {
          iv.putLong(Long.BYTES, 0);
          running = null;
        }
      }
    }

    private Cipher begin() throws IOException, Mp4Exception, GeneralSecurityException {
      boolean counts =
          protection.scheme == Protection.Scheme.CENC
              || protection.scheme == Protection.Scheme.CENS;
      String name = counts ? "AES/CTR/NoPadding" : "AES/CBC/NoPadding";
      Cipher cipher = ciphers.get(name);
      if (cipher == null) {
        cipher = Cipher.getInstance(name);
        ciphers.put(name, cipher);
      }
      SecretKeySpec key = key(protection.keyId, source, systems);
      cipher.init(Cipher.DECRYPT_MODE, key, new IvParameterSpec(iv.array()));
      long blocksLeft = -iv.getLong(Long.BYTES);
      boolean mayWrap = counts && blocksLeft > 0 && blocksLeft < Integer.MAX_VALUE;
      bytesUntilWrap = mayWrap ? blocksLeft * BLOCK_BYTES : Long.MAX_VALUE;
      running = cipher;
      return cipher;
    }
  }
}
