package dev.kinora.containers.ts;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentInput;
import dev.kinora.containers.SegmentSetup;
import dev.kinora.data.LoadException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Undoes Apple's "MPEG-2 Stream Encryption Format for HTTP Live Streaming", section 2. */
final class SampleCipher {
  private static final int BLOCK = 16;
  private static final int AUDIO_LEADER = 16;
  private static final int SLICE_LEADER = 32;

  /** One block in ten of a slice is encrypted. */
  private static final int SLICE_STRIDE = 10 * BLOCK;

  private final SegmentSetup.SampleAes secret;
  private final Cipher aes;

  SampleCipher(SegmentSetup.SampleAes secret, SegmentInput input) throws LoadException {
    this.secret = secret;
    try {
      aes = Cipher.getInstance("AES/CBC/NoPadding");
      aes.init(
          Cipher.DECRYPT_MODE,
          new SecretKeySpec(secret.key, "AES"),
          new IvParameterSpec(secret.iv));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw input.error(ErrorCode.KEYS, "the SAMPLE-AES key or its IV is not 16 bytes long");
    }
  }

  boolean uses(SegmentSetup.SampleAes other) {
    return secret == other;
  }

  /** Decrypts, in place, the audio frames of one access unit, which form one chain. */
  void decryptAudio(List<ByteBuffer> frames) {
    List<ByteBuffer> parts = new ArrayList<>();
    for (ByteBuffer frame : frames) {
      if (frame.limit() > AUDIO_LEADER) {
        parts.add(frame.slice(AUDIO_LEADER, (frame.limit() - AUDIO_LEADER) / BLOCK * BLOCK));
      }
    }
    decryptChain(parts);
  }

  /** Returns an H.264 slice as it was before encryption. */
  ByteBuffer decryptSlice(ByteBuffer nal) {
    if (nal.limit() <= SLICE_LEADER + BLOCK) {
      return nal;
    }
    // Emulation prevention was applied a second time, after encryption.
    ByteBuffer slice = Bits.unescape(nal);
    List<ByteBuffer> parts = new ArrayList<>();
    for (int at = SLICE_LEADER; slice.limit() - at > BLOCK; at += SLICE_STRIDE) {
      parts.add(slice.slice(at, BLOCK));
    }
    decryptChain(parts);
    return slice;
  }

  private void decryptChain(List<ByteBuffer> parts) {
    ByteBuffer chain = ByteBuffer.allocate(parts.stream().mapToInt(ByteBuffer::limit).sum());
    parts.forEach(part -> chain.put(part.duplicate()));
    byte[] clear;
    try {
      clear = aes.doFinal(chain.array()); // This also goes back to the IV.
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Whole blocks without padding always decrypt", e);
    }
    int at = 0;
    for (ByteBuffer part : parts) {
      part.put(0, clear, at, part.limit());
      at += part.limit();
    }
  }
}
