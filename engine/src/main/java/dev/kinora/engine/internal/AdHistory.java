package dev.kinora.engine.internal;

import dev.kinora.Ad;
import dev.kinora.AdBreak;
import dev.kinora.ItemTimeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What has become of the ads of one playlist item. It outlives the item's source. */
final class AdHistory {
  private record Key(String breakId, int index) {}

  private final Map<Key, Ad.State> states = new HashMap<>();

  void record(Step.AdTurn ad, Ad.State state) {
    states.put(new Key(ad.breakId(), ad.index()), state);
  }

  /**
   * Forgets the breaks that a live item has dropped, so that the history does not grow for ever.
   */
  void forgetDropped(ItemTimeline older, ItemTimeline newer) {
    for (AdBreak adBreak : older.adBreaks) {
      if (adBreak.timeUs() < newer.windowStartUs
          && newer.adBreaks.stream().noneMatch(kept -> kept.id().equals(adBreak.id()))) {
        states.keySet().removeIf(key -> key.breakId().equals(adBreak.id()));
      }
    }
  }

  /** Returns a source's timeline with the ads' states filled in. */
  ItemTimeline applyTo(ItemTimeline timeline) {
    return states.isEmpty()
        ? timeline
        : timeline
            .buildUpon()
            .setAdBreaks(timeline.adBreaks.stream().map(this::applyTo).toList())
            .build();
  }

  private AdBreak applyTo(AdBreak adBreak) {
    List<Ad> ads = new ArrayList<>(adBreak.ads());
    for (int i = 0; i < ads.size(); i++) {
      ads.set(
          i,
          ads.get(i).withState(states.getOrDefault(new Key(adBreak.id(), i), ads.get(i).state())));
    }
    return new AdBreak(adBreak.id(), adBreak.timeUs(), adBreak.resumeOffsetUs(), ads);
  }
}
