package dev.kinora.containers.webm;

import dev.kinora.containers.SegmentSetup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Set;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Decrypts the frames of one track (WebM Encryption, 4.4 to 4.8). */
final class FrameDecrypter {
  private static final int ENCRYPTED = 0x01;
  private static final int PARTITIONED = 0x02;
  private static final int IV_BYTES = 8;

  private final UUID keyId;
  private final Cipher cipher;
  private @Nullable SecretKeySpec key;

  FrameDecrypter(UUID keyId) {
    this.keyId = keyId;
    try {
      cipher = Cipher.getInstance("AES/CTR/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Decrypts in place, and returns the frame without its header. A clear lead needs no key. */
  ByteBuffer decrypt(ByteBuffer frame, SegmentSetup.Keys keys) throws IOException, WebmException {
    int signal = require(frame, 1).get();
    if ((signal & ENCRYPTED) == 0) {
      return frame.slice();
    }
    byte[] counter = new byte[16];
    require(frame, IV_BYTES).get(counter, 0, IV_BYTES);
    int[] bounds =
        (signal & PARTITIONED) == 0 ? new int[] {0, frame.remaining()} : partitionBounds(frame);
    ByteBuffer data = frame.slice();
    if (key == null) {
      key = new SecretKeySpec(keys.key(keyId, Set.of()), "AES");
    }
    try {
      cipher.init(Cipher.DECRYPT_MODE, key, new IvParameterSpec(counter));
      // Partitions are clear and encrypted by turns, and one key stream runs through the latter.
      for (int i = 0; i + 1 < bounds.length; i += 2) {
        int offset = data.arrayOffset() + bounds[i];
        cipher.update(data.array(), offset, bounds[i + 1] - bounds[i], data.array(), offset);
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
    return data;
  }

  /** Returns where each partition ends, the last one included. */
  private static int[] partitionBounds(ByteBuffer frame) throws WebmException {
    int count = require(frame, 1).get() & 0xFF;
    int[] bounds = new int[count + 1];
    for (int i = 0; i < count; i++) {
      bounds[i] = require(frame, Integer.BYTES).getInt();
    }
    bounds[count] = frame.remaining();
    int previous = 0;
    for (int bound : bounds) {
      if (bound < previous) {
        throw new WebmException("the partitions of an encrypted WebM frame do not fit it");
      }
      previous = bound;
    }
    return bounds;
  }

  private static ByteBuffer require(ByteBuffer frame, int count) throws WebmException {
    if (frame.remaining() < count) {
      throw new WebmException("an encrypted WebM frame is cut short");
    }
    return frame;
  }
}
