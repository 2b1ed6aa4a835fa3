package dev.kinora.streaming.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kinora.containers.SegmentInput;
import dev.kinora.data.LoadException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.Random;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AesCbcSourceTest {
  private static final URI SEGMENT = URI.create("file:/a.ts");
  private static final byte[] KEY = noise(16);
  private static final byte[] IV = new byte[16];

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 15, 16, 17, 16_383, 16_384, 40_000})
  void thePaddingIsTakenOffWhateverTheSizeOfTheReads(int length) throws Exception {
    byte[] encrypted = encrypt("PKCS5Padding", noise(length));
    for (int step : new int[] {1, 7, 16, 100_000}) {
      assertThat(decrypt(encrypted, step)).isEqualTo(noise(length));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 16, 17, 0xFF})
  void anEndThatIsNotPaddingIsKept(int lastByte) throws Exception {
    byte[] plain = new byte[32];
    plain[31] = (byte) lastByte;
    assertThat(decrypt(encrypt("NoPadding", plain), 5)).isEqualTo(plain);
  }

  @Test
  void aPartOfABlockIsAnError() {
    assertThatThrownBy(() -> decrypt(new byte[40], 16))
        .isInstanceOf(LoadException.class)
        .hasMessageContaining("truncated");
  }

  @Test
  void bytesComeOutBeforeTheEndAndAFailureComesOutUnchanged() throws Exception {
    InputStream start = new ByteArrayInputStream(encrypt("NoPadding", noise(48)));
    IOException failure = new IOException("reset");
    SegmentInput.Source encrypted =
        (buffer, offset, length) -> {
          if (start.available() == 0) {
            throw failure;
          }
          return start.read(buffer, offset, length);
        };
    AesCbcSource source = new AesCbcSource(encrypted, KEY, IV, SEGMENT);
    assertThat(source.read(new byte[100], 0, 100)).isEqualTo(32);
    assertThatThrownBy(() -> source.read(new byte[1], 0, 1)).isSameAs(failure);
  }

  private static byte[] decrypt(byte[] encrypted, int step) throws IOException {
    InputStream in = new ByteArrayInputStream(encrypted);
    AesCbcSource source =
        new AesCbcSource(
            (buffer, offset, length) -> in.read(buffer, offset, Math.min(length, step)),
            KEY,
            IV,
            SEGMENT);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    byte[] buffer = new byte[step];
    for (int count = 0; count >= 0; count = source.read(buffer, 0, step)) {
      plain.write(buffer, 0, count);
    }
    return plain.toByteArray();
  }

  private static byte[] encrypt(String padding, byte[] plain) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/CBC/" + padding);
    cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(KEY, "AES"), new IvParameterSpec(IV));
    return cipher.doFinal(plain);
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }
}
