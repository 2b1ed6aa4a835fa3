package dev.kinora.engine.internal;

import dev.kinora.Limits;
import dev.kinora.MediaItem;
import dev.kinora.TrackGroup;
import dev.kinora.engine.source.SourceContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * The subtitle files of an open item. The application may change their list while the item plays.
 */
final class SideloadedSubtitles {
  private final SourceContext context;
  private final Limits limits;
  private List<MediaItem.SubtitleConfiguration> wanted = List.of();
  private Map<MediaItem.SubtitleConfiguration, SideloadedSubtitle> files = Map.of();
  private Map<TrackGroup, SideloadedSubtitle> byGroup = Map.of();

  SideloadedSubtitles(SourceContext context, Limits limits) {
    this.context = context;
    this.limits = limits;
  }

  /** Takes the item's present list, keeping the files that were in the last one. */
  void follow(MediaItem item) {
    if (wanted.equals(item.localConfiguration.subtitleConfigurations)) {
      return;
    }
    wanted = item.localConfiguration.subtitleConfigurations;
    Map<MediaItem.SubtitleConfiguration, SideloadedSubtitle> old = new HashMap<>(files);
    files = new LinkedHashMap<>();
    byGroup = new LinkedHashMap<>();
    for (MediaItem.SubtitleConfiguration file : new LinkedHashSet<>(wanted)) {
      SideloadedSubtitle kept = old.remove(file);
      SideloadedSubtitle subtitle =
          kept != null ? kept : new SideloadedSubtitle(file, item, context, limits);
      files.put(file, subtitle);
      byGroup.putIfAbsent(subtitle.group, subtitle);
    }
    old.values().forEach(SideloadedSubtitle::release);
  }

  /** Returns the files by their groups. The map is replaced, never changed. */
  Map<TrackGroup, SideloadedSubtitle> byGroup() {
    return byGroup;
  }

  void release() {
    files.values().forEach(SideloadedSubtitle::release);
  }
}
