package dev.kinora.text.internal.ttml;

import static java.util.Objects.requireNonNullElse;

import dev.kinora.text.TimedCue;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.ttml.Content.Kind;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Deals a document's content out to its regions (TTML2 section 11.3.1.3).
 *
 * <p>TTML hides content that has no region, or another one than its parent. Authors seldom mean
 * that, so only IMSC documents are held to it.
 */
final class RegionFlow {
  private static final List<String> PLACEMENT =
      List.of(Property.ORIGIN.name(), Property.EXTENT.name(), Property.POSITION.name());

  private static final int MOVED_BYTES = 1500;

  private final Document document;
  private final Allowance allowance;
  private final Content defaultRegion = new Content(Kind.REGION, 1, Map.of());
  private final Map<Content, RegionTimeline> timelines = new LinkedHashMap<>();
  private final Map<Moved, Content> movedRegions = new HashMap<>();

  private record Moved(Content region, Map<String, String> specified) {}

  /** An element, its time within that of its ancestors, and those ancestors. */
  record Lineage(Content content, Interval interval, @Nullable Lineage parent) {}

  private RegionFlow(Document document, Allowance allowance) {
    this.document = document;
    this.allowance = allowance;
  }

  static Collection<RegionTimeline> of(Document document, Allowance allowance) {
    RegionFlow flow = new RegionFlow(document, allowance);
    for (Content region : document.regions) {
      flow.timeline(region);
    }
    if (document.body != null) {
      flow.deal(document.body, null, null);
    }
    return flow.timelines.values();
  }

  private RegionTimeline timeline(Content region) {
    RegionTimeline timeline = timelines.get(region);
    if (timeline == null) {
      timeline = new RegionTimeline(region, timelines.size(), allowance);
      timelines.put(region, timeline);
    }
    return timeline;
  }

  private void deal(Content content, @Nullable Lineage parent, @Nullable Content inherited) {
    Interval interval = content.interval.within(parent == null ? Interval.ALWAYS : parent.interval);
    if (content.kind == Kind.PARAGRAPH && content.interval.endUs() == TimedCue.OPEN) {
      // Otherwise the breaks between its timed spans would fill the region with empty lines.
      Interval inked = content.inkedInterval();
      interval = inked.isEmpty() ? interval : interval.within(inked);
    }
    Content region = content.region != null ? content.region : inherited;
    if (interval.isEmpty() || (document.isImsc && inherited != null && !inherited.equals(region))) {
      return;
    }
    if (!document.isImsc && (content.kind == Kind.DIVISION || content.kind == Kind.PARAGRAPH)) {
      region = moved(region, content);
    }
    Lineage lineage = new Lineage(content, interval, parent);
    if (content.kind == Kind.TEXT || content.kind == Kind.BREAK || content.image != null) {
      if (region != null || document.regions.isEmpty() || !document.isImsc) {
        timeline(requireNonNullElse(region, defaultRegion)).add(lineage);
      }
      return;
    }
    for (Content child : content.children) {
      deal(child, lineage, region);
    }
  }

  /** Returns the region as it is moved by a block that has a place of its own. */
  private @Nullable Content moved(@Nullable Content region, Content block) {
    if (!block.specified.containsKey(Property.ORIGIN.name())
        && !block.specified.containsKey(Property.POSITION.name())) {
      return region;
    }
    Content base = requireNonNullElse(region, defaultRegion);
    Map<String, String> specified = new HashMap<>(base.specified);
    specified.remove(Property.ORIGIN.name());
    for (String name : PLACEMENT) {
      String value = block.specified.get(name);
      if (value != null) {
        specified.put(name, value);
      }
    }
    if (specified.equals(base.specified)) {
      return region;
    }
    specified.put(Property.ALWAYS_SHOWS_BACKGROUND.name(), "whenActive");
    return movedRegions.computeIfAbsent(
        new Moved(base, specified),
        unused -> {
          allowance.keep(MOVED_BYTES);
          Content moved = new Content(Kind.REGION, block.line, specified);
          moved.interval = base.interval;
          return moved;
        });
  }
}
