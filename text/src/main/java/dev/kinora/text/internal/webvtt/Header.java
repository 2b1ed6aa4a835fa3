package dev.kinora.text.internal.webvtt;

import dev.kinora.text.Cue;
import dev.kinora.text.StyledText;
import dev.kinora.text.internal.Allowance;
import dev.kinora.text.internal.Footprint;
import dev.kinora.text.internal.webvtt.WebVttTypesetting.Timestamp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The regions and styles that stand before the cues, and which make a cue of a block. */
final class Header {
  /** What is kept of a block of styles, if each two characters are a selector. */
  private static final int BYTES_PER_CHARACTER = 256;

  private final Map<String, Region> regions = new HashMap<>();
  private final StyleSheet styles = new StyleSheet();
  private final Allowance kept;

  /** Takes the allowance that pays for the regions and styles. */
  Header(Allowance kept) {
    this.kept = kept;
  }

  void addRegion(String settings) {
    kept.keep(2 * Footprint.of(settings) + BYTES_PER_CHARACTER);
    Region region = Region.parse(settings);
    regions.put(region.id(), region);
  }

  /** Returns false if some rules were too many to keep. */
  boolean addStyles(String css) {
    kept.keep((long) BYTES_PER_CHARACTER * css.length());
    return styles.add(css);
  }

  /**
   * Returns a cue, or null if it has no text.
   *
   * @param startUs the cue's start on the clock of the timestamps in its payload
   */
  @Nullable Cue cue(
      String id, String settingsText, String payload, long startUs, Allowance allowance) {
    CueText parsed = new CueText(payload, id, styles, allowance);
    StyledText text = parsed.text();
    if (text.isEmpty()) {
      return null;
    }
    CueSettings settings = new CueSettings(settingsText, regions);
    Cue.Builder cue = settings.place(text);
    List<Timestamp> timestamps =
        parsed.timestamps().stream()
            .map(timestamp -> new Timestamp(timestamp.index(), timestamp.offsetUs() - startUs))
            .toList();
    if (settings.region() != null || !timestamps.isEmpty()) {
      cue.setTypesetting(new WebVttTypesetting(settings.region(), timestamps));
    }
    return cue.build();
  }

  @Nullable Cue cue(CueBlock block, Allowance allowance) {
    return cue(
        block.id(),
        block.timing().settings(),
        block.payload(),
        block.timing().startUs(),
        allowance);
  }
}
