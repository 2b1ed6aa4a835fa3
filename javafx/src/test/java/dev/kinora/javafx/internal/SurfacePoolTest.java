package dev.kinora.javafx.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SurfacePoolTest {
  @Test
  void aSurfaceThatNothingReadsIsFilledAgain() {
    BufferSurface spare = new BufferSurface(16, 9);
    assertThat(new SurfacePool().exchange(spare)).isSameAs(spare);
  }

  @Test
  void aSurfaceRestsUntilTheRenderThreadHasFinishedWithIt() {
    SurfacePool pool = new SurfacePool();
    BufferSurface first = new BufferSurface(16, 9);
    first.lend();
    BufferSurface second = pool.exchange(first);
    assertThat(second).isNotSameAs(first);

    second.lend();
    first.takeBack();
    assertThat(pool.exchange(second)).isSameAs(first);
  }

  @Test
  void oneOfAnotherSizeIsNeverHandedOut() {
    SurfacePool pool = new SurfacePool();
    BufferSurface small = new BufferSurface(16, 9);
    small.lend();
    pool.exchange(small);
    small.takeBack();

    BufferSurface large = new BufferSurface(32, 18);
    large.lend();
    assertThat(pool.exchange(large).pixels().remaining()).isEqualTo(32 * 18);
  }
}
