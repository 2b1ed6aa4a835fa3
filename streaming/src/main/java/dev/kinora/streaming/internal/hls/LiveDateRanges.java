package dev.kinora.streaming.internal.hls;

import static java.util.Objects.requireNonNull;

import dev.kinora.AdBreak;
import dev.kinora.streaming.internal.model.LiveContext;
import dev.kinora.streaming.internal.model.Presentation;
import dev.kinora.time.Times;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The date ranges of a live stream. Each keeps the time that it was first given, and stays until
 * the window has passed it. Any thread may use it.
 */
final class LiveDateRanges {
  /** Playback can be behind the window by what it has buffered. */
  private static final long KEPT_US = 60_000_000;

  /** Ranges that lie far ahead would otherwise add up for ever once they have left the playlist. */
  private static final int MAX_KEPT = 10_000;

  private final LiveContext live;
  private final URI uri;
  private final Map<String, DateRanges.Range> ranges = new LinkedHashMap<>();
  private final Set<String> warnings = new HashSet<>();

  /** By ID, the interstitials that have been asked for; with no break if they gave none yet. */
  private final Map<String, List<AdBreak>> interstitials = new LinkedHashMap<>();

  private final Deque<DateRanges.Range> unloaded = new ArrayDeque<>();
  private List<Map<String, String>> lastTags = List.of();
  private boolean loading;
  private boolean changed;

  LiveDateRanges(LiveContext live, URI uri) {
    this.uri = uri;
    this.live = live;
  }

  /** Takes a version, and returns whether {@link #loadInterstitials} should now be called. */
  synchronized boolean follow(LivePlaylist playlist) {
    List<Map<String, String>> tags =
        playlist.copy().dateRanges().stream().map(Attributes::values).toList();
    if (!tags.equals(lastTags)) {
      lastTags = playlist.last().dateUs() == Times.UNSET ? List.of() : tags;
      place(playlist);
    }
    Set<String> listed = tags.stream().map(tag -> tag.get("ID")).collect(Collectors.toSet());
    long oldestUs = playlist.firstListed().startUs() - KEPT_US;
    boolean isFull = ranges.size() > listed.size() + MAX_KEPT;
    changed |=
        ranges
            .values()
            .removeIf(
                range ->
                    !listed.contains(range.id())
                        && (isFull || range.timeUs() + Math.max(0, range.durationUs()) < oldestUs));
    interstitials.keySet().retainAll(ranges.keySet());
    boolean begins = !loading && !unloaded.isEmpty();
    loading |= begins;
    return begins;
  }

  /** Loads what the new interstitials play. This blocks. */
  void loadInterstitials() {
    Interstitials reader = HlsReader.interstitials(uri, live.fetcher);
    for (DateRanges.Range range = takeUnloaded(); range != null; range = takeUnloaded()) {
      try {
        loaded(range.id(), reader.breaks(List.of(range), Times.MAX_US));
      } catch (IOException e) {
        // Other failures are warnings, so the source has been released.
        return;
      }
    }
  }

  /** Returns a presentation with the present events and breaks: the same one if it has them. */
  synchronized Presentation addTo(Presentation presentation) {
    if (!changed) {
      return presentation;
    }
    changed = false;
    return HlsReader.presentation(
        presentation.uri(),
        presentation.periods().get(0).groups(),
        ranges.values().stream()
            .sorted(Comparator.comparingLong(DateRanges.Range::timeUs))
            .toList(),
        presentation.durationUs(),
        presentation.startPositionUs(),
        Interstitials.inOrder(interstitials.values().stream().flatMap(List::stream).toList()),
        presentation.metadata());
  }

  private void place(LivePlaylist playlist) {
    // A later tag may only add to one that has left the playlist.
    List<Attributes> tags = new ArrayList<>(playlist.copy().dateRanges());
    playlist.copy().dateRanges().stream()
        .map(tag -> tag.get("ID"))
        .distinct()
        .map(ranges::get)
        .filter(Objects::nonNull)
        .forEach(known -> tags.add(known.tag()));
    for (DateRanges.Range range : DateRanges.of(tags, playlist, this::warn)) {
      DateRanges.Range known = ranges.get(range.id());
      if (range.timeUs() == Times.UNSET) {
        continue;
      }
      boolean isSame = known != null && known.start().equals(range.start());
      ranges.put(range.id(), isSame ? range.at(requireNonNull(known).timeUs()) : range);
      changed = true;
      if (!isSame && Interstitials.isOne(range)) {
        interstitials.put(range.id(), List.of());
        unloaded.add(range);
      }
    }
  }

  private synchronized DateRanges.@Nullable Range takeUnloaded() {
    loading = !unloaded.isEmpty();
    return unloaded.poll();
  }

  private synchronized void loaded(String id, List<AdBreak> breaks) {
    changed |= interstitials.replace(id, breaks) != null;
  }

  /** A fault is on another line at each reload, and is still the same fault. */
  private void warn(URI uri, String reason) {
    if (warnings.size() < DateRanges.MAX_WARNINGS
        && warnings.add(reason.replaceAll("line \\d+", ""))) {
      live.fetcher.warn(uri, reason);
    }
  }
}
