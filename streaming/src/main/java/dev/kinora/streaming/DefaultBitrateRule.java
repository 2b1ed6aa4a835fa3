package dev.kinora.streaming;

import dev.kinora.Format;
import java.util.List;

/** Chooses the best rendition that a share of the throughput pays for. */
public final class DefaultBitrateRule implements BitrateRule {
  public DefaultBitrateRule() {}

  @Override
  public int choose(Situation situation) {
    double share = Math.min(1, 0.6 + situation.bufferedUs() / 100e6);
    double budget = share * situation.bandwidth() / situation.speed();
    List<Format> candidates = situation.candidates();
    int index = candidates.size() - 1;
    while (index > 0 && candidates.get(index).bitrate > budget) {
      index--;
    }
    return index;
  }
}
