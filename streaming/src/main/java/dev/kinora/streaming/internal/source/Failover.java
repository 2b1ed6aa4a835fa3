package dev.kinora.streaming.internal.source;

import dev.kinora.streaming.internal.model.Rendition;
import dev.kinora.time.Clock;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Remembers which hosts and renditions have failed, and lets each rest for a while. */
final class Failover {
  private static final long RENDITION_REST_US = 60_000_000;
  private static final long HOST_REST_US = 300_000_000;

  private final Clock clock;
  private final Map<String, Long> hostsRestUntilUs = new HashMap<>();
  private final IdentityHashMap<Rendition, Long> renditionsRestUntilUs = new IdentityHashMap<>();

  Failover(Clock clock) {
    this.clock = clock;
  }

  /** Returns the locations to try, best first: those whose host is not resting, or else all. */
  synchronized List<Rendition.Location> locations(Rendition rendition) {
    List<Rendition.Location> working =
        rendition.locations().stream()
            .filter(location -> !rests(hostsRestUntilUs.get(location.host())))
            .toList();
    return working.isEmpty() ? rendition.locations() : working;
  }

  synchronized boolean isResting(Rendition rendition) {
    return rests(renditionsRestUntilUs.get(rendition));
  }

  /** Blames the host if the rendition can be had from another, and else the rendition. */
  synchronized void failed(Rendition rendition, Rendition.Location location) {
    renditionsRestUntilUs.values().removeIf(untilUs -> !rests(untilUs));
    boolean hasOtherHost =
        rendition.locations().stream()
            .anyMatch(
                other ->
                    !other.host().equals(location.host())
                        && !rests(hostsRestUntilUs.get(other.host())));
    if (hasOtherHost) {
      hostsRestUntilUs.put(location.host(), clock.nowUs() + HOST_REST_US);
    } else {
      renditionsRestUntilUs.put(rendition, clock.nowUs() + RENDITION_REST_US);
    }
  }

  synchronized void forgive(List<Rendition> renditions) {
    for (Rendition rendition : renditions) {
      renditionsRestUntilUs.remove(rendition);
      rendition.locations().forEach(location -> hostsRestUntilUs.remove(location.host()));
    }
  }

  private boolean rests(@Nullable Long untilUs) {
    return untilUs != null && clock.nowUs() < untilUs;
  }
}
