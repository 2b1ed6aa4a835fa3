package dev.kinora.containers.mp4;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentSetup.Keys;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Decrypts samples in place (ISO/IEC 23001-7, clause 9). The schemes differ in which bytes form one
 * chain of the cipher, so those are gathered, decrypted in one go and put back.
 */
final class SampleCipher {
  private static final int BLOCK_BYTES = 16;

  /** Enough for the tracks of one segment; keys that have rotated out are forgotten. */
  private static final int MAX_KEYS = 16;

  private record Stretch(int start, int length) {}

  private final Map<UUID, SecretKeySpec> keys = new HashMap<>();
  private final Map<String, Cipher> ciphers = new HashMap<>();
  private byte[] chainBytes = new byte[0];

  /** Decrypts a sample that starts at index 0. One with no protected bytes needs no key. */
  void decrypt(ByteBuffer sample, Encryption.Parameters parameters, Keys source, Set<UUID> systems)
      throws IOException, Mp4Exception {
    Protection protection = parameters.protection;
    for (List<Stretch> chain : chainsOf(sample.remaining(), parameters)) {
      int length = gather(sample, chain);
      if (length > 0) {
        run(protection.scheme, key(protection.keyId, source, systems), parameters.iv, length);
        int from = 0;
        for (Stretch stretch : chain) {
          sample.put(stretch.start(), chainBytes, from, stretch.length());
          from += stretch.length();
        }
      }
    }
  }

  private static List<List<Stretch>> chainsOf(int size, Encryption.Parameters parameters)
      throws Mp4Exception {
    Fields subsamples = new Fields("senc", parameters.subsamples);
    if (subsamples.remaining() == 0) {
      return List.of(encryptedIn(0, size, parameters.protection));
    }
    List<List<Stretch>> chains = new ArrayList<>();
    long position = 0;
    while (subsamples.remaining() > 0) {
      long start = position + subsamples.u16();
      position = start + subsamples.u32();
      if (position > size) {
        throw Mp4Exception.malformed("the subsamples are longer than their sample");
      }
      if (chains.isEmpty() || parameters.protection.scheme == Protection.Scheme.CBCS) {
        chains.add(new ArrayList<>());
      }
      chains
          .get(chains.size() - 1)
          .addAll(encryptedIn((int) start, (int) position, parameters.protection));
    }
    return chains;
  }

  /** Returns the parts of a protected range that are encrypted. */
  private static List<Stretch> encryptedIn(int start, int end, Protection protection) {
    if (protection.scheme == Protection.Scheme.CENC) {
      return List.of(new Stretch(start, end - start));
    }
    int blocks = (end - start) / BLOCK_BYTES;
    if (protection.cryptBlocks == 0 || protection.skipBlocks == 0) {
      return List.of(new Stretch(start, blocks * BLOCK_BYTES));
    }
    List<Stretch> stretches = new ArrayList<>();
    for (int block = 0; block < blocks; block += protection.cryptBlocks + protection.skipBlocks) {
      int count = Math.min(protection.cryptBlocks, blocks - block);
      stretches.add(new Stretch(start + block * BLOCK_BYTES, count * BLOCK_BYTES));
    }
    return stretches;
  }

  private int gather(ByteBuffer sample, List<Stretch> chain) {
    if (chainBytes.length < sample.remaining()) {
      chainBytes = new byte[sample.remaining()];
    }
    int length = 0;
    for (Stretch stretch : chain) {
      sample.get(stretch.start(), chainBytes, length, stretch.length());
      length += stretch.length();
    }
    return length;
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

  private void run(Protection.Scheme scheme, SecretKeySpec key, byte[] iv, int length)
      throws Mp4Exception {
    String name =
        switch (scheme) {
          case CENC, CENS -> "AES/CTR/NoPadding";
          case CBC1, CBCS -> "AES/CBC/NoPadding";
        };
    try {
      Cipher cipher = ciphers.get(name);
      if (cipher == null) {
        cipher = Cipher.getInstance(name);
        ciphers.put(name, cipher);
      }
      cipher.init(Cipher.DECRYPT_MODE, key, new IvParameterSpec(Arrays.copyOf(iv, BLOCK_BYTES)));
      cipher.doFinal(chainBytes, 0, length, chainBytes);
    } catch (GeneralSecurityException e) {
      throw Mp4Exception.unsupported("this Java runtime cannot decrypt " + name);
    }
  }
}
