package dev.kinora.streaming.internal.hls;

import dev.kinora.data.LoadException;
import dev.kinora.streaming.internal.model.ManifestBudget;
import dev.kinora.time.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the {@link LiveTags} of a playlist. They are advice, so a bad number counts as absent.
 */
final class LiveTagParser {
  private static final long MIN_TARGET_US = 100_000;
  private static final long MAX_DURATION_US = 86_400_000_000L;

  /** For a playlist that has neither a target duration nor a segment. */
  private static final long USUAL_TARGET_US = 6_000_000;

  private static final int PART_BYTES = 128;

  private final Lines lines;
  private final Map<Long, List<Part>> parts = new HashMap<>();
  private final List<Attributes> reports = new ArrayList<>();
  private LiveTags.ServerControl control = LiveTags.ServerControl.NONE;
  private long targetUs = Times.UNSET;
  private long partTargetUs;
  private @Nullable Part lastPart;
  private @Nullable Reference hint;

  LiveTagParser(Lines lines) {
    this.lines = lines;
  }

  /** Reads a tag that comes before the segment with a number, and returns whether it knows it. */
  boolean read(String name, long number, SegmentList.Context context) throws LoadException {
    switch (name) {
      case "#EXT-X-TARGETDURATION" -> targetUs = durationUs(lines.rest());
      case "#EXT-X-PART-INF" -> partTargetUs = durationUs(lines.attributes().get("PART-TARGET"));
      case "#EXT-X-SERVER-CONTROL" -> readControl(lines.attributes());
      case "#EXT-X-PART" -> readPart(lines.attributes(), number, context);
      case "#EXT-X-PRELOAD-HINT" -> readHint(lines.attributes());
      case "#EXT-X-RENDITION-REPORT" -> {
        lines.budget.checkCount(
            reports.size() + 1L, ManifestBudget.MAX_RENDITIONS, "rendition reports");
        reports.add(lines.attributes());
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  boolean hasTargetDuration() {
    return targetUs != Times.UNSET;
  }

  LiveTags finish(
      long longestUs, boolean isEvent, long skipped, @Nullable Long discontinuitySequence) {
    long usedUs = targetUs > 0 && longestUs < targetUs + 500_000 ? targetUs : longestUs;
    // Parts that are encrypted one by one do not join into a segment that is encrypted as a whole.
    boolean playable =
        partTargetUs > 0 && lastPart != null && !lastPart.context().keys().encryptWholeSegments();
    return new LiveTags(
        usedUs == 0 ? USUAL_TARGET_US : Math.max(MIN_TARGET_US, Math.min(usedUs, MAX_DURATION_US)),
        playable ? partTargetUs : 0,
        control,
        isEvent,
        skipped,
        discontinuitySequence,
        playable ? parts : Map.of(),
        playable ? hint : null,
        reports);
  }

  private void readControl(Attributes tag) {
    control =
        new LiveTags.ServerControl(
            tag.isYes("CAN-BLOCK-RELOAD"),
            durationUs(tag.get("CAN-SKIP-UNTIL")),
            durationUs(tag.get("HOLD-BACK")),
            durationUs(tag.get("PART-HOLD-BACK")));
  }

  private void readPart(Attributes tag, long number, SegmentList.Context context)
      throws LoadException {
    lines.budget.hold(PART_BYTES);
    String uri = tag.require("URI");
    String text = tag.get("BYTERANGE");
    ByteRange before =
        lastPart != null && lastPart.reference().text().equals(uri)
            ? lastPart.reference().range()
            : ByteRange.ALL;
    ByteRange range =
        text == null
            ? ByteRange.ALL
            : ByteRange.parse(text, tag.place()).after(before, tag.place());
    lastPart =
        new Part(
            new Reference(tag.place(), uri, range),
            durationUs(tag.get("DURATION")),
            tag.isYes("INDEPENDENT"),
            tag.isYes("GAP"),
            context);
    parts.computeIfAbsent(number, unused -> new ArrayList<>()).add(lastPart);
  }

  /** A range with no end runs on over later parts, so those are fetched as they are listed. */
  private void readHint(Attributes tag) {
    String uri = tag.get("URI");
    if (hint != null || uri == null || !"PART".equals(tag.get("TYPE"))) {
      return;
    }
    long start = Math.max(0, tag.integer("BYTERANGE-START"));
    long length = tag.integer("BYTERANGE-LENGTH");
    if (length > 0) {
      hint = new Reference(tag.place(), uri, new ByteRange(start, length));
    } else if (start == 0
        && lastPart != null
        && lastPart.reference().range().equals(ByteRange.ALL)) {
      hint = new Reference(tag.place(), uri, ByteRange.ALL);
    }
  }

  private static long durationUs(@Nullable String seconds) {
    return seconds == null
        ? 0
        : Math.max(0, Math.min(Numbers.millionths(seconds), MAX_DURATION_US));
  }
}
