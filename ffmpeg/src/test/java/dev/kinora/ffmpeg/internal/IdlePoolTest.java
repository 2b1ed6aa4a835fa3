package dev.kinora.ffmpeg.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IdlePoolTest {
  private final List<String> disposed = new ArrayList<>();
  private final IdlePool<String> pool = new IdlePool<>(2, disposed::add);

  @Test
  void aThingIsLentToOneUserAtATime() {
    pool.give("a");
    assertThat(pool.take("b"::equals)).isNull();
    assertThat(pool.take("a"::equals)).isEqualTo("a");
    assertThat(pool.take("a"::equals)).isNull();
  }

  @Test
  void theThingLongestUnusedMakesRoom() {
    pool.give("a");
    pool.give("b");
    pool.give(pool.take("a"::equals));
    pool.give("c");
    assertThat(disposed).containsExactly("b");
  }
}
