package dev.kinora.paint.internal.ass;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CacheTest {
  private record Sized(String name, long size) implements Cache.Key<String> {
    @Override
    public long bytes(String value) {
      return size;
    }
  }

  @Test
  void whatWasUsedLongestAgoMakesRoomAndWhatCannotFitEvictsNothing() {
    Cache cache = new Cache(25_000);
    List<String> made = new ArrayList<>();
    for (String name : List.of("a", "b", "a", "c", "huge", "a", "c", "b")) {
      cache.get(
          new Sized(name, name.equals("huge") ? 30_000 : 10_000),
          () -> {
            made.add(name);
            return name;
          });
    }
    assertThat(made).containsExactly("a", "b", "c", "huge", "b");
  }
}
