package dev.kinora.streaming.internal.hls;

import dev.kinora.Ad;
import dev.kinora.AdBreak;
import dev.kinora.MediaItem;
import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.Fetcher;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.streaming.internal.model.Resource;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Turns date ranges into ad breaks, by appendix D of the second edition of HLS. */
final class Interstitials {
  private static final String CLASS = "com.apple.hls.interstitial";

  /** Dates and durations are rounded, so a break that is this near the end is meant to be at it. */
  private static final long END_TOLERANCE_US = 100_000;

  /** Each may take requests, which playback waits for. */
  private static final int MAX_COUNT = 1000;

  /** Finds out how long an asset is. */
  @FunctionalInterface
  interface Durations {
    long of(URI asset) throws IOException;
  }

  private final Fetcher fetcher;
  private final ManifestBudget budget;
  private final Durations durations;
  private int count;

  Interstitials(Fetcher fetcher, ManifestBudget budget, Durations durations) {
    this.budget = budget;
    this.fetcher = fetcher;
    this.durations = durations;
  }

  /** Returns the breaks in order of time. One that cannot be loaded is left out with a warning. */
  List<AdBreak> breaks(List<DateRanges.Range> ranges, long contentDurationUs) throws IOException {
    List<AdBreak> breaks = new ArrayList<>();
    List<DateRanges.Range> inPlaylistOrder =
        ranges.stream()
            .filter(Interstitials::isOne)
            .sorted(Comparator.comparingInt(range -> range.tag().place().line()))
            .toList();
    for (DateRanges.Range range : inPlaylistOrder) {
      long timeUs = timeUs(range, contentDurationUs);
      if (timeUs == Times.UNSET) {
        continue;
      } else if (++count > MAX_COUNT) {
        if (count == MAX_COUNT + 1) {
          fetcher.warn(
              range.tag().place().playlist(),
              "interstitials past the limit of " + MAX_COUNT + " are left out");
        }
        break;
      }
      try {
        AdBreak adBreak = toBreak(range, timeUs);
        if (!adBreak.ads().isEmpty()) {
          breaks.add(adBreak);
        }
      } catch (LoadException e) {
        String consequence = "the interstitial " + Place.quote(range.id()) + " is left out";
        Warnings.report(fetcher::warn, range.tag().place().playlist(), consequence, e);
      }
    }
    return inOrder(breaks);
  }

  static boolean isOne(DateRanges.Range range) {
    return CLASS.equals(range.tag().get("CLASS"));
  }

  /** Sorts breaks by time, and joins those that have the same. */
  static List<AdBreak> inOrder(List<AdBreak> breaks) {
    Map<Long, AdBreak> byTime = new TreeMap<>();
    breaks.forEach(adBreak -> byTime.merge(adBreak.timeUs(), adBreak, Interstitials::joined));
    return List.copyOf(byTime.values());
  }

  /** Returns when a range plays, or {@link Times#UNSET} if it never does. */
  private static long timeUs(DateRanges.Range range, long contentDurationUs) {
    // Early drafts had the prefix.
    List<String> cue = range.tag().list(range.tag().get("CUE") != null ? "CUE" : "X-CUE");
    if (cue.contains("PRE")) {
      return 0;
    } else if (cue.contains("POST")) {
      return AdBreak.POST_ROLL_US;
    } else if (!range.isDue() || range.timeUs() > contentDurationUs + END_TOLERANCE_US) {
      return Times.UNSET;
    }
    return range.timeUs() < contentDurationUs - END_TOLERANCE_US
        ? Math.max(range.timeUs(), 0)
        : AdBreak.POST_ROLL_US;
  }

  private AdBreak toBreak(DateRanges.Range range, long timeUs) throws IOException {
    Attributes tag = range.tag();
    long resumeOffsetUs = timeUs == AdBreak.POST_ROLL_US ? 0 : tag.timeUs("X-RESUME-OFFSET");
    long limitUs = tag.timeUs("X-PLAYOUT-LIMIT");
    AssetList list = assets(range, resumeOffsetUs == Times.UNSET);
    long skipOffsetUs = skipOffsetUs(tag, list);
    List<Ad> ads = new ArrayList<>();
    long playedUs = 0;
    for (AssetList.Asset asset : list.assets()) {
      long leftUs = (limitUs == Times.UNSET ? Times.MAX_US : limitUs) - playedUs;
      if (leftUs <= 0) {
        break;
      }
      MediaItem.Builder item = fetcher.itemAt(asset.uri());
      if (limitUs != Times.UNSET) {
        item.setClippingConfiguration(
            new MediaItem.ClippingConfiguration.Builder().setEndPositionUs(leftUs).build());
      }
      Ad ad = Ad.of(item.build());
      ads.add(
          skipOffsetUs == Times.UNSET
              ? ad
              : ad.skippableAfter(Times.usToMs(Math.max(skipOffsetUs - playedUs, 0))));
      playedUs += Math.min(Math.max(asset.durationUs(), 0), leftUs);
    }
    // Without an offset, the interstitial replaces as much content as it lasts, even on demand.
    return new AdBreak(
        range.id(),
        timeUs,
        resumeOffsetUs == Times.UNSET ? playedUs : Math.max(resumeOffsetUs, 0),
        ads);
  }

  private AssetList assets(DateRanges.Range range, boolean needsDuration) throws IOException {
    Attributes tag = range.tag();
    if (tag.get("X-ASSET-LIST") != null) {
      return AssetList.parse(
          fetcher.fetch(Resource.of(tag.uri("X-ASSET-LIST")), Fetcher.Purpose.MANIFEST), budget);
    }
    URI uri = budget.hold(tag.uri("X-ASSET-URI"));
    long durationUs =
        needsDuration && range.durationUs() == Times.UNSET ? durations.of(uri) : range.durationUs();
    return new AssetList(List.of(new AssetList.Asset(uri, durationUs)), Times.UNSET);
  }

  /** A skip button is offered even where seeking is restricted. */
  private static long skipOffsetUs(Attributes tag, AssetList list) throws LoadException {
    long offsetUs =
        list.skipOffsetUs() != Times.UNSET
            ? list.skipOffsetUs()
            : tag.timeUs("X-SKIP-CONTROL-OFFSET");
    return offsetUs == Times.UNSET && !tag.list("X-RESTRICT").contains("SKIP") ? 0 : offsetUs;
  }

  private static AdBreak joined(AdBreak first, AdBreak second) {
    return new AdBreak(
        first.id(),
        first.timeUs(),
        Math.min(first.resumeOffsetUs() + second.resumeOffsetUs(), Times.MAX_US),
        Stream.concat(first.ads().stream(), second.ads().stream()).toList());
  }
}
