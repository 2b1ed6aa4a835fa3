package dev.kinora.containers.mp4;

import static dev.kinora.containers.mp4.Boxes.box;
import static dev.kinora.containers.mp4.Boxes.concat;
import static dev.kinora.containers.mp4.Boxes.fragment;
import static dev.kinora.containers.mp4.Boxes.hex;
import static dev.kinora.containers.mp4.Boxes.int64;
import static dev.kinora.containers.mp4.Boxes.ints;
import static dev.kinora.containers.mp4.Boxes.moov;
import static dev.kinora.containers.mp4.Boxes.text;
import static dev.kinora.containers.mp4.Boxes.tfhd;
import static dev.kinora.containers.mp4.Boxes.trak;
import static dev.kinora.containers.mp4.Boxes.videoEntry;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/**
 * Packages samples with common encryption, a block at a time as ISO/IEC 23001-7 describes it. Each
 * sample has two subsamples, whose protected parts end in a partial block where the scheme allows.
 */
final class EncryptedStream {
  static final UUID SYSTEM = new UUID(5, 5);
  private static final byte[] CONSTANT_IV = hex("0f1e2d3c4b5a69788796a5b4c3d2e1f0");

  /** Where a fragment keeps its initialization vectors and subsamples. */
  enum Place {
    SENC,
    MOOF,
    MDAT,
    PIFF
  }

  private final String scheme;
  private final int ivBytes;
  private final int pattern;

  EncryptedStream(String scheme) {
    this.scheme = scheme;
    ivBytes = scheme.equals("cbcs") ? 0 : scheme.equals("cbc1") ? 16 : 8;
    pattern = scheme.endsWith("s") ? 0x23 : 0;
  }

  /** Returns the fields of a tenc box or a seig group. */
  byte[] protection(UUID keyId) {
    return concat(
        ints(pattern << 16 | 1 << 8 | ivBytes),
        hex(keyId.toString()),
        ivBytes == 0 ? concat(hex("10"), CONSTANT_IV) : new byte[0]);
  }

  byte[] sinf(String codec, UUID keyId) {
    return box(
        "sinf",
        box("frma", text(codec)),
        box("schm", ints(0), text(scheme), ints(1 << 16)),
        box("schi", box("tenc", ints(1 << 24), protection(keyId))));
  }

  byte[] init(UUID keyId) {
    return moov(
        trak(1, "vide", List.of(videoEntry("encv", 64, sinf("vp09", keyId)))),
        box("pssh", ints(0), hex(SYSTEM.toString()), ints(0)));
  }

  /** Returns a fragment in which each sample has the key at its index, the last for the rest. */
  byte[] segment(List<String> samples, List<UUID> keyIds, Place place, byte[]... more)
      throws GeneralSecurityException {
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (int i = 0; i < samples.size(); i++) {
      byte[] iv = ivBytes == 0 ? CONSTANT_IV : Arrays.copyOf(ints(77, i), 16);
      byte[] sample = text(samples.get(i));
      records.write(iv, 0, ivBytes);
      records.writeBytes(encrypt(sample, keyIds.get(Math.min(i, keyIds.size() - 1)), iv));
      data.writeBytes(sample);
    }
    int count = samples.size();
    byte[] aux = records.toByteArray();
    byte[] sizes = ints(samples.stream().mapToInt(String::length).toArray());
    byte[] saiz = box("saiz", ints(0), new byte[] {(byte) (aux.length / count)}, ints(count));
    byte[] before = place == Place.MDAT ? aux : new byte[0];
    IntFunction<byte[]> information =
        at ->
            switch (place) {
              case SENC -> box("senc", ints(2, count), aux);
              case MOOF -> concat(box("free", aux), saiz, box("saio", ints(0, 1, 24)));
              case MDAT -> concat(saiz, box("saio", ints(0, 1, at)));
              case PIFF ->
                  box("uuid", hex("a2394f52-5a9b-4f14-a244-6c427c648df4"), ints(2, count), aux);
            };
    return fragment(
        at ->
            box(
                "traf",
                information.apply(at),
                tfhd(1),
                box("trun", ints(0x201, count, at + before.length), sizes),
                concat(more)),
        concat(before, data.toByteArray()));
  }

  /** Encrypts a sample, and returns its table of subsamples. */
  private byte[] encrypt(byte[] sample, UUID keyId, byte[] iv) throws GeneralSecurityException {
    Cipher aes = Cipher.getInstance("AES");
    aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(Extraction.KEYS.get(keyId), "AES"));
    ByteBuffer table = ByteBuffer.allocate(14).putShort((short) 2);
    byte[] previous = iv;
    int counted = 0;
    int[] edges = {0, sample.length / 2, sample.length};
    for (int part = 0; part < 2; part++) {
      int end = edges[part + 1];
      int start = Math.min(edges[part] + 5, end);
      start += scheme.equals("cbc1") || scheme.equals("cens") ? (end - start) % 16 : 0;
      table.putShort((short) (start - edges[part])).putInt(end - start);
      previous = scheme.equals("cbcs") ? iv : previous;
      for (int at = start; at < end; at += 16) {
        if (pattern != 0 && (at - start) / 16 % 5 >= 2) {
          continue;
        }
        if (scheme.startsWith("cen")) {
          for (int i = at; i < Math.min(at + 16, end); i++, counted++) {
            byte[] counter = concat(Arrays.copyOf(iv, 8), int64(counted / 16));
            sample[i] ^= aes.doFinal(counter)[counted % 16];
          }
        } else if (at + 16 <= end) {
          for (int i = 0; i < 16; i++) {
            sample[at + i] ^= previous[i];
          }
          previous = aes.doFinal(sample, at, 16);
          System.arraycopy(previous, 0, sample, at, 16);
        }
      }
    }
    return table.array();
  }
}
