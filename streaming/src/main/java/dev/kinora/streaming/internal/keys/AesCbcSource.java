package dev.kinora.streaming.internal.keys;

import dev.kinora.ErrorCode;
import dev.kinora.containers.SegmentInput;
import dev.kinora.data.LoadException;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Decrypts a segment as it arrives, with AES-128 in CBC mode (RFC 8216, 4.3.2.4). An end that is
 * not PKCS #7 padding is kept as content: byte ranges have no padding, and some packagers add none.
 */
public final class AesCbcSource implements SegmentInput.Source {
  private static final int BLOCK = 16;

  private final SegmentInput.Source encrypted;
  private final URI uri;
  private final Cipher cipher;
  private final byte[] input = new byte[16 << 10];
  private final byte[] plain = new byte[input.length + BLOCK];
  private int inputLength;
  private int plainStart;
  private int plainEnd;
  private boolean ended;

  /**
   * Takes a key and an initialization vector of 16 bytes each, and the segment's name for errors.
   */
  public AesCbcSource(SegmentInput.Source encrypted, byte[] key, byte[] iv, URI uri) {
    this.encrypted = encrypted;
    this.uri = uri;
    try {
      cipher = Cipher.getInstance("AES/CBC/NoPadding");
      cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(iv));
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("AES-128 cannot start", e);
    }
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    while (available() <= 0) {
      if (ended) {
        return -1;
      }
      decryptMore();
    }
    int count = Math.min(length, available());
    System.arraycopy(plain, plainStart, buffer, offset, count);
    plainStart += count;
    return count;
  }

  /** Until the end shows, the latest block may be the one with the padding. */
  private int available() {
    return plainEnd - plainStart - (ended ? 0 : BLOCK);
  }

  private void decryptMore() throws IOException {
    int count = encrypted.read(input, inputLength, input.length - inputLength);
    if (count < 0) {
      if (inputLength > 0) {
        throw new LoadException(
            ErrorCode.PARSING, uri, "the segment is truncated, or is not encrypted with AES-128");
      }
      ended = true;
      plainEnd -= paddingLength();
      return;
    }
    plainEnd -= plainStart;
    System.arraycopy(plain, plainStart, plain, 0, plainEnd);
    plainStart = 0;
    int whole = (inputLength + count) / BLOCK * BLOCK;
    try {
      plainEnd += cipher.update(input, 0, whole, plain, plainEnd);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
    inputLength += count - whole;
    System.arraycopy(input, whole, input, 0, inputLength);
  }

  private int paddingLength() {
    int length = plainEnd == plainStart ? 0 : plain[plainEnd - 1];
    boolean valid =
        length > 0
            && length <= BLOCK
            && IntStream.range(plainEnd - length, plainEnd).allMatch(i -> plain[i] == length);
    return valid ? length : 0;
  }
}
