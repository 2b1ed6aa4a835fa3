package dev.kinora.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingTest {
  /** Refuses an input that has a 1, hides a mistake at a 2, and makes one at a 3. */
  private static final class Faulty implements FuzzTarget {
    @Override
    public void parse(byte[] input) throws IOException {
      for (byte each : input) {
        switch (each) {
          case 1 -> throw new IOException();
          case 2 -> throw new IOException(new IndexOutOfBoundsException());
          case 3 -> throw new IllegalStateException();
          default -> {}
        }
      }
    }

    @Override
    public boolean isDocumented(Exception refusal) {
      return refusal instanceof IOException;
    }

    @Override
    public List<byte[]> seeds() {
      return List.of();
    }
  }

  private final FuzzTarget target = new Faulty();

  @Test
  void onlyADocumentedRefusalThatHidesNoMistakeIsNoFinding() {
    assertThat(Finding.faultOf(target, new byte[] {1})).isNull();
    assertThat(Finding.faultOf(target, new byte[] {2})).contains("IndexOutOfBoundsException");
    assertThat(Finding.faultOf(target, new byte[] {3})).contains("IllegalStateException");
  }

  @Test
  void shrinkingKeepsTheSameFault() {
    byte[] input = {0, 9, 0, 0, 3, 7, 2, 1, 0};

    assertThat(Finding.shrink(target, input, Finding.faultOf(target, input))).containsExactly(3);
  }
}
