package dev.kinora.streaming.internal.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kinora.Format;
import dev.kinora.TrackType;
import dev.kinora.streaming.internal.model.Protection;
import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.streaming.internal.model.SegmentIndex;
import dev.kinora.time.VirtualClock;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FailoverTest {
  private final VirtualClock clock = VirtualClock.manual();
  private final Failover failover = new Failover(clock);

  private static Rendition servedBy(String... hosts) {
    return new Rendition(
        new Format.Builder(TrackType.VIDEO, "video/avc").build(),
        Stream.of(hosts)
            .map(host -> new Rendition.Location(host, fetcher -> SegmentIndex.of(0, List.of())))
            .toList(),
        Protection.NONE);
  }

  @Tag("http-failover")
  @Test
  void aRenditionRestsForAMinute() {
    Rendition rendition = servedBy("a");
    failover.failed(rendition, rendition.locations().get(0));
    clock.advance(Duration.ofSeconds(59));
    assertThat(failover.isResting(rendition)).isTrue();
    clock.advance(Duration.ofSeconds(1));
    assertThat(failover.isResting(rendition)).isFalse();
  }

  @Tag("http-failover")
  @Test
  void aHostThatHasATwinRestsForFiveMinutes() {
    Rendition rendition = servedBy("a", "b");
    failover.failed(rendition, rendition.locations().get(0));
    clock.advance(Duration.ofSeconds(299));
    assertThat(failover.locations(rendition))
        .extracting(Rendition.Location::host)
        .containsExactly("b");
    clock.advance(Duration.ofSeconds(1));
    assertThat(failover.locations(rendition))
        .extracting(Rendition.Location::host)
        .containsExactly("a", "b");
  }
}
