package dev.kinora.containers.ts;

import dev.kinora.containers.SegmentSetup;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Applies {@code SAMPLE-AES}, block by block as its specification lists it. */
final class SampleEncryptor {
  static final SegmentSetup.SampleAes SECRET =
      new SegmentSetup.SampleAes(
          Muxer.hex("00112233445566778899AABBCCDDEEFF"),
          Muxer.hex("0F0E0D0C0B0A09080706050403020100"));

  private SampleEncryptor() {}

  static byte[] picture(byte[] sample) {
    return Muxer.mapNalUnits(sample, SampleEncryptor::nalUnit);
  }

  /** Encrypts an ADTS frame. */
  static byte[] aac(byte[] frame) {
    return audio(frame, 7 + 16);
  }

  /** Encrypts an AC-3 or E-AC-3 frame. */
  static byte[] ac3(byte[] frame) {
    return audio(frame, 16);
  }

  private static byte[] audio(byte[] clear, int leader) {
    byte[] frame = clear.clone();
    Cipher chain = newChain();
    for (int at = leader; frame.length - at >= 16; at += 16) {
      System.arraycopy(chain.update(frame, at, 16), 0, frame, at, 16);
    }
    return frame;
  }

  private static byte[] nalUnit(byte[] unit) {
    int type = unit[0] & 0x1F;
    if ((type != 1 && type != 5) || unit.length <= 48) {
      return unit;
    }
    Cipher chain = newChain();
    for (int at = 32; unit.length - at > 16; at += 16 + 144) {
      System.arraycopy(chain.update(unit, at, 16), 0, unit, at, 16);
    }
    ByteArrayOutputStream escaped = new ByteArrayOutputStream();
    int zeros = 0;
    for (byte value : unit) {
      if (zeros == 2 && (value & 0xFF) <= 3) {
        escaped.write(3);
        zeros = 0;
      }
      escaped.write(value);
      zeros = value == 0 ? zeros + 1 : 0;
    }
    return escaped.toByteArray();
  }

  private static Cipher newChain() {
    try {
      Cipher cipher = Cipher.getInstance("AES/CBC/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(SECRET.key, "AES"),
          new IvParameterSpec(SECRET.iv));
      return cipher;
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }
}
