package dev.kinora.ffmpeg.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.MessageDigest;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NativeMd5Test {
  @Test
  void itAgreesWithTheJdksAtAnyLengthAndAfterEachUse() throws Exception {
    MessageDigest digest = new NativeMd5();
    Random random = new Random(1);
    for (int length : new int[] {0, 1, 63, 64, 65_536, 200_001}) {
      byte[] bytes = new byte[length];
      random.nextBytes(bytes);

      assertThat(digest.digest(bytes)).isEqualTo(MessageDigest.getInstance("MD5").digest(bytes));
    }
  }
}
